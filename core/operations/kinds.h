#pragma once

#include "operations/operation.h"

namespace espalier {

/// The one table of kinds. A new kind adds an entry to it.
std::span<const Kind> allKinds();

/// Null for trees and unknown kinds.
const Kind* kindOf(const Object& object);

/// The operations and conversions of all kinds, each id once.
std::vector<const Operation*> allOperations();
std::vector<const Conversion*> allConversions();

/// The object's own version of an operation or conversion, or null.
const Operation* findOperation(const Object& object, std::string_view id);
const Conversion* findConversion(const Object& object, std::string_view id);

/// Why `findOperation` or `findConversion` found nothing, as a clause for the user.
std::string whyUnavailable(const Object& object);

} // namespace espalier
