#include "../support.h"

Test(text, undoes_line_endings_marks_and_latin1)
{
    DGF_SCRATCH(arena);
    cr_assert_str_eq(text_of(&arena, "\xef\xbb\xbfone\r\ntwo\rthree\r\r\n\xc5 four\x1a").bytes,
                     "one\ntwo\nthree\n\xc3\x85 four\n");
}

Test(text, reads_utf16_with_surrogates)
{
    DGF_SCRATCH(arena);
    char bytes[] = {'\xfe', '\xff', 0, 'a', '\xd8', '\x3d', '\xde', '\x00', 0, '\r', 0, '\n', 0, 0};
    dgf_text text = {"test", bytes, 12, 0, 0};
    cr_assert(dgf_text_decode(&arena, &text, NULL));
    cr_assert_str_eq(text.bytes, "a\xf0\x9f\x98\x80\n");
}

Test(text, names_the_line_of_a_zero_byte)
{
    DGF_SCRATCH(arena);
    char bytes[8] = "ab\nc\0d";
    dgf_text text = {"test", bytes, 6, 0, 0};
    dgf_error error;
    cr_assert_not(dgf_text_decode(&arena, &text, &error));
    cr_assert(dgf_starts_with(error.message, "test:2: "), "%s", error.message);
}

Test(text, takes_only_whole_finite_numbers)
{
    const char *bad[] = {"", "nan", "inf", "1e999", "1,5", "1.5x", "0x10", "+-1", "-"};
    double value = 0;
    int whole = 0;
    for (int k = 0; k < DGF_COUNT(bad); k++)
        cr_assert_not(dgf_parse_number(bad[k], &value), "%s", bad[k]);
    cr_assert(dgf_parse_number("+1.5D+01", &value) && value == 15);
    cr_assert(dgf_parse_int("-2147483647", &whole) && whole == -2147483647);
    cr_assert_not(dgf_parse_int("2147483648", &whole));
}
