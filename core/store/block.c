#include "core/store/block.h"

#include "core/store/memory.h"

#include <string.h>
#include <sys/mman.h>

#define HUGE_PAGE ((gsize)2 << 20)
#define SMALLEST_MAPPED ((gsize)128 << 10)

#if defined(MADV_HUGEPAGE) && defined(MREMAP_MAYMOVE)
static gboolean is_mapped(gsize capacity)
{
    return capacity * sizeof(guint32) >= SMALLEST_MAPPED;
}

/* Huge pages need an aligned address, which mmap does not promise: map more, and trim. */
static guint32 *map_aligned(gsize size)
{
    char *start = mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        horn_memory_exhausted();
    horn_memory_count_block(size, 1);
    gsize lead = -(guintptr)start % HUGE_PAGE;
    if (lead > 0)
        munmap(start, lead);
    munmap(start + lead + size, HUGE_PAGE - lead);
    return (guint32 *)(start + lead);
}

/* A huge page is resident as a whole. That wastes nothing of a hash table, which is asked for in full, and
 * little of a large block. */
static gboolean suits_huge_pages(gsize size, gsize wanted)
{
    return size >= 4 * HUGE_PAGE || (size >= HUGE_PAGE && wanted == size);
}

static guint32 *remap(HornBlock *block, gsize capacity, gsize count)
{
    gsize size = capacity * sizeof(guint32);
    gsize old_size = block->capacity * sizeof(guint32);
    guint32 *words = map_aligned(size);
    gboolean moved = is_mapped(block->capacity) &&
                     mremap(block->words, old_size, size, MREMAP_MAYMOVE | MREMAP_FIXED, words) != MAP_FAILED;
    if (suits_huge_pages(size, count * sizeof(guint32)))
        madvise(words, size, MADV_HUGEPAGE);
    if (moved) {
        horn_memory_count_block(old_size, -1);
        return words;
    }
    if (block->words)
        memcpy(words, block->words, old_size);
    horn_block_clear(block);
    return words;
}
#else
#define is_mapped(capacity) FALSE
#define remap(block, capacity, count) NULL
#endif

void horn_block_grow(HornBlock *block, gsize count)
{
    gsize capacity = MAX(block->capacity, 16);
    while (capacity < count)
        capacity *= 2;
    if (is_mapped(capacity)) {
        block->words = remap(block, capacity, count);
    } else {
        block->words = g_renew(guint32, block->words, capacity);
        memset(block->words + block->capacity, 0, (capacity - block->capacity) * sizeof(guint32));
    }
    block->capacity = capacity;
}

void horn_block_clear(HornBlock *block)
{
    if (is_mapped(block->capacity)) {
        munmap(block->words, block->capacity * sizeof(guint32));
        horn_memory_count_block(block->capacity * sizeof(guint32), -1);
    } else {
        g_free(block->words);
    }
    *block = (HornBlock){NULL, 0};
}
