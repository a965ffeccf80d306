/* Making the program's strings and text arrays from the runtime's bytes. */
#ifndef SDT_RUNTIME_OBJECTS_H
#define SDT_RUNTIME_OBJECTS_H

#include "runtime/memory.h"

/* Allocates nothing for fewer than two bytes. */
String sdt_string_of_bytes(Bytes bytes);

/* Always a new array, with a byte in each cell. */
Array sdt_array_of_bytes(Bytes bytes);

#endif
