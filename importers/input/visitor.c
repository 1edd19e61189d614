#include "importers/input/visitor.h"

bool visitor_goes_on(const struct visitor *visitor, bool ok, const struct error *error)
{
    if (!ok && error->kind == ERROR_INPUT)
        visitor->fault(visitor->context, error);
    return ok || error->kind == ERROR_INPUT;
}
