#pragma once

namespace espalier::cli {

/// Asks for a heap of huge pages that is never given back. A short run otherwise spends more time on page faults
/// than on its question. Does nothing where the C library or the kernel cannot oblige.
void prepareHeap();

} // namespace espalier::cli
