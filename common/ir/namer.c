#include "ir/namer.h"

void namer_take(Namer *namer, const Name *name)
{
    map_put_int(namer->arena, &namer->taken, name, 1);
}

const Name *namer_fresh(Namer *namer, const char *prefix)
{
    const Name *name = NULL;
    do
        name = name_numbered(prefix, ++namer->count);
    while (map_has(&namer->taken, name));
    namer_take(namer, name);
    return name;
}

const Name *namer_like(Namer *namer, const Name *name)
{
    const Name *result = name;
    long number = map_get_int(&namer->taken, name, 1);
    while (map_has(&namer->taken, result))
        result = name_format("%s_%ld", name->text, ++number);
    namer_take(namer, result);
    map_put_int(namer->arena, &namer->taken, name, number);
    return result;
}
