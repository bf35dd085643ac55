#include "app/cli/heap.h"

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace espalier::cli {

void prepareHeap()
{
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    constexpr int hugePage = 2 << 20;
    constexpr int reserve = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, reserve);
    mallopt(M_TRIM_THRESHOLD, 4 * reserve);
    mallopt(M_TOP_PAD, 2 * reserve);

    // This block grows the heap. It is never touched or freed, and cut to end where a huge page starts.
    static void* volatile padding = nullptr;
    padding = std::malloc(reserve - hugePage);
    if (!padding)
        return;
    const std::size_t gap = hugePage - reinterpret_cast<std::uintptr_t>(padding) % hugePage;
    madvise(static_cast<char*>(padding) + gap, 2 * reserve, MADV_HUGEPAGE);
    if (void* const cut = std::realloc(padding, gap))
        padding = cut;
#endif
}

} // namespace espalier::cli
