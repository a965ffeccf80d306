#include "ir/region.h"

#include <stdlib.h>
#include <string.h>

const Name *region_length(void)
{
    return name_of("length");
}

const Name *region_byte(void)
{
    return name_of("byte");
}

const Name *region_cell(int32_t type)
{
    return name_numbered("cell:", type);
}

const Name *region_field(int32_t type, int32_t index)
{
    return name_format("field:%d:%d", type, index);
}

const Name *region_global(const Name *label)
{
    return name_format("global:%s", label->text);
}

const Name *region_slot(const Name *procedure, int32_t offset)
{
    return name_format("slot:%d:%s", offset, procedure->text);
}

const Name *region_link(const Name *procedure, int32_t offset)
{
    return name_format("link:%d:%s", offset, procedure->text);
}

/* `text` is OFFSET:PROCEDURE. */
static Region parse_frame_word(RegionKind kind, const char *text)
{
    char *end = NULL;
    long long offset = strtoll(text, &end, 10);
    if (end == text || end[0] != ':' || !end[1] || offset < INT32_MIN || offset > INT32_MAX)
        return (Region){REGION_OTHER};
    return (Region){kind, (int32_t)offset, name_of(end + 1)};
}

Region region_parse(const Name *region)
{
    static const struct {
        const char *start;
        RegionKind kind;
    } spellings[] = {
        {"length", REGION_LENGTH},  {"byte", REGION_BYTE},  {"cell:", REGION_CELL},
        {"field:", REGION_FIELD},   {"slot:", REGION_SLOT}, {"link:", REGION_LINK},
        {"global:", REGION_GLOBAL},
    };
    if (!region)
        return (Region){REGION_UNKNOWN};
    for (int i = 0; i < COUNT_OF(spellings); i++) {
        RegionKind kind = spellings[i].kind;
        size_t length = strlen(spellings[i].start);
        if (strncmp(region->text, spellings[i].start, length) != 0)
            continue;
        if (kind == REGION_SLOT || kind == REGION_LINK)
            return parse_frame_word(kind, region->text + length);
        if (region->text[length - 1] == ':' || region->text[length] == '\0')
            return (Region){kind};
    }
    return (Region){REGION_OTHER};
}
