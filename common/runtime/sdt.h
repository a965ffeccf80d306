/* The routines that compiled programs call, as C sees them; ir/routines.h says what each does.
 * Every argument and result is a 32-bit word on both targets, so an address is a number here. */
#ifndef SDT_RUNTIME_SDT_H
#define SDT_RUNTIME_SDT_H

#include <stdint.h>

typedef uint32_t Word;
typedef Word Address;
typedef Address String; /* of the first byte; the length is in the word before */
typedef Address Array;  /* of the first cell, likewise */

/* Defined by the program. */
void sdt_main(void);

Address sdt_new_record(Word bytes);
Address sdt_new_mixed_record(Word bytes, Word int_fields);
Array sdt_new_array(int32_t length, Word value);
Array sdt_new_int_array(int32_t length, Word value);
Array sdt_join_arrays(Array left, Array right);
Array sdt_array_of_string(String string);

_Noreturn void sdt_index_error(int32_t index, int32_t length);
_Noreturn void sdt_nil_error(void);
_Noreturn void sdt_division_error(void);
_Noreturn void sdt_size_error(int32_t size);
_Noreturn void sdt_stack_error(void);
void sdt_assert(int32_t condition);

int32_t sdt_size(String string);
int32_t sdt_ord(String string);
String sdt_chr(int32_t code);
String sdt_substring(String string, int32_t first, int32_t count);
String sdt_concat(String left, String right);
String sdt_append(String string, String suffix, int32_t owned);
int32_t sdt_string_equal(String left, String right);
int32_t sdt_string_compare(String left, String right);

String sdt_int_to_string(int32_t value);
int32_t sdt_string_to_int(String string, int32_t fallback);
Array sdt_int_to_array(int32_t value);
Address sdt_array_to_int(Array text);
int32_t sdt_not(int32_t value);

void sdt_print(String string);
void sdt_print_int(int32_t value);
void sdt_print_int_line(int32_t value);
void sdt_print_byte(int32_t code);
void sdt_print_array(Array text);
void sdt_print_array_line(Array text);
void sdt_flush(void);

String sdt_read_char(void);
int32_t sdt_read_byte(void);
String sdt_read_line(void);
Array sdt_read_array_line(void);
int32_t sdt_read_int(void);
int32_t sdt_at_end(void);

Array sdt_arguments(void);
Array sdt_argument_arrays(void);
_Noreturn void sdt_exit(int32_t status);

#endif
