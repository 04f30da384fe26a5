/* Spells out a choice of arguments as one option each: a single d_step per successor is faster in
 * Spin than select or a counting loop. The bounds N, SIZE and V come from the command line. */

#if SIZE == 2
#define EACH_ADDR(option) :: option(0) :: option(1)
#elif SIZE == 3
#define EACH_ADDR(option) :: option(0) :: option(1) :: option(2)
#elif SIZE == 4
#define EACH_ADDR(option) :: option(0) :: option(1) :: option(2) :: option(3)
#else
#error SIZE must be 2, 3 or 4
#endif

#if V == 2
#define EACH_VALUE(option, x) option(x, 0) :: option(x, 1)
#elif V == 3
#define EACH_VALUE(option, x) option(x, 0) :: option(x, 1) :: option(x, 2)
#elif V == 4
#define EACH_VALUE(option, x) option(x, 0) :: option(x, 1) :: option(x, 2) :: option(x, 3)
#else
#error V must be 2, 3 or 4
#endif

#if N > 7
#error timestamps have four bits, so N must be at most 7
#endif
