/* Types that every part of the API shares: errors, notes, and control over a run. */
#ifndef DGFOLD_COMMON_H
#define DGFOLD_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define DGF_API extern "C" __attribute__((visibility("default")))
#else
#define DGF_API __attribute__((visibility("default")))
#endif

/* The release of the library that is loaded, such as "0.1.0". */
DGF_API const char *dgf_version(void);

/* The vector instructions that the energy kernels use here: "avx512", "avx2" or "portable". */
DGF_API const char *dgf_kernel_name(void);

typedef struct {
    double x, y, z;
} dgf_vec3;

typedef enum {
    DGF_ERROR_NONE,
    DGF_ERROR_INPUT, /* a bad file or argument: the caller can fix it */
    DGF_ERROR_SYSTEM /* no memory, a full disk */
} dgf_error_kind;

/* Filled in by a call that returns NULL or false. Every call accepts NULL in its place. */
typedef struct {
    dgf_error_kind kind;
    char message[1020]; /* "file:line: cause" where a line is at fault */
} dgf_error;

/* How a calculation that ran without error ended. */
typedef enum {
    DGF_SOLVED,   /* the restraints are met */
    DGF_UNSOLVED, /* they are not; the result is the best found */
    DGF_STOPPED   /* the time limit or the caller cut the work short */
} dgf_status;

/* "solved", "unsolved" or "stopped". */
DGF_API const char *dgf_status_name(dgf_status status);

/* Sentences for the user: what was left out, assumed or not met. Owned by the object they are
 * about. */
typedef struct dgf_notes dgf_notes;

DGF_API size_t dgf_notes_count(const dgf_notes *notes);
DGF_API const char *dgf_notes_get(const dgf_notes *notes, size_t index);

/* Settings common to all calculations; the `run` member of each options struct. */
typedef struct {
    uint64_t seed;     /* one seed gives one result, whatever `threads` is */
    int threads;       /* 0: the cores available to the process */
    double time_limit; /* seconds; 0: none */
    /* Told the share done of the current stage, by one thread at a time. May be NULL. */
    void (*progress)(void *context, const char *stage, double fraction);
    /* Polled from any thread; true ends the run with the best result so far. May be NULL. */
    bool (*interrupted)(void *context);
    void *context;
    uint64_t reserved[4]; /* zero; room for later settings */
} dgf_run;

/* Options structs start with their size, so that the library can supply defaults for members
 * added after a program was built. Always start from the struct's defaults function. */
#define DGF_DECLARE_DEFAULTS(topic)                                                                \
    DGF_API void topic##_options_init(topic##_options *options, size_t size);                      \
    static inline topic##_options topic##_defaults(void)                                           \
    {                                                                                              \
        topic##_options options;                                                                   \
        topic##_options_init(&options, sizeof options);                                            \
        return options;                                                                            \
    }

/* Whether `path` could be written now. Lets a program refuse before a long calculation. */
DGF_API bool dgf_path_writable(const char *path, dgf_error *error);

#endif
