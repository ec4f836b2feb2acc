executable('embed', 'embed.c', include_directories: public_headers,
           link_with: libdgfold.get_shared_lib())
