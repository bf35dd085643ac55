#pragma once

#include "views/figures/figure.h"

namespace espalier {

/// At each step, the byproduct that stands beside the subject. Where there is none, it draws `product`, if that
/// is given. Diagrams are laid out when first drawn.
Figure::Part byproductPart(std::optional<Figure::Part> product = {});

/// Whether some step has a byproduct beside it.
bool showsByproducts(const Performance& performance);

} // namespace espalier
