/* Cholesky factors of A + E, where E is a small diagonal that makes the sum positive definite, and
 * is zero if A safely is. See Fang and O'Leary, "Modified Cholesky algorithms: a catalog with new
 * approaches". */
#ifndef DGF_LINALG_MODIFIED_CHOLESKY_H
#define DGF_LINALG_MODIFIED_CHOLESKY_H

typedef struct {
    int size;
    double *matrix; /* row-major; its upper triangle becomes R, with R'R = P (A + E) P' */
    int *order;     /* P: the row of A in each place */
    double *work;   /* `size` numbers */
} dgf_modified_factor;

/* Gill, Murray and Wright (1981), with diagonal pivoting. */
void dgf_factor_gill_murray_wright(const dgf_modified_factor *factor);

/* Schnabel and Eskow's revised algorithm (1999). */
void dgf_factor_schnabel_eskow(const dgf_modified_factor *factor);

/* Solves (A + E) x = b in place. */
void dgf_modified_solve(const dgf_modified_factor *factor, double *b);

#endif
