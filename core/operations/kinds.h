#pragma once

#include "operations/operation.h"

namespace espalier {

/// The one table of kinds. A new kind adds an entry to it.
std::span<const Kind> allKinds();

/// Null for trees and unknown kinds.
const Kind* kindOf(const Object& object);

/// Whether `Kind::toFinite` applies to the object.
bool isRegular(const Object& object);

/// The families of the kinds, each once and in the order of the table.
std::vector<std::string_view> allFamilies();

/// The operations and conversions of all kinds, each id once.
std::vector<const Operation*> allOperations();
std::vector<const Conversion*> allConversions();

/// The object's own version of an operation or conversion, or null.
const Operation* findOperation(const Object& object, std::string_view id);
const Conversion* findConversion(const Object& object, std::string_view id);

/// The version of a two-operand operation that takes this pair: the first operand's, else the second's.
const Operation* findOperation(const Object& first, const Object& second, std::string_view id);
/// The search that stands in for the question `id`, or null. `second` is null for a question about one object.
const Operation* findSearch(const Object& first, const Object* second, std::string_view id);

/// Why `findOperation` or `findConversion` found nothing, as a clause for the user.
std::string whyUnavailable(const Object& object);

/// The same, with the kind's own reason if it has one.
std::string whyUnavailable(const Object& object, std::string_view id);
std::string whyUnavailable(const Object& first, const Object& second, std::string_view id);
/// What that says of a pair when no kind has a reason of its own.
std::string whyNotForKinds(const Object& first, const Object& second);

/// A tree as the user types it for this subject: as a term, or in the kind's own notation. `subject` may be
/// null. Reading throws SyntaxError.
Tree readSample(const Object* subject, std::string_view text);
std::string writeSample(const Object* subject, const Tree& tree);

} // namespace espalier
