foreach name : ['embed', 'fold']
  executable(name, name + '.c', include_directories: public_headers,
             link_with: libdgfold.get_shared_lib())
endforeach
