#pragma once

#include "core/io/spool.hpp"
#include "core/tables/readers/sample_source.hpp"

#include <vector>

namespace leadlag {

using SampleBlock = std::vector<Sample>;

/// Samples written once and then read back in order.
class SampleSpool {
public:
    static constexpr std::size_t blockSize = 16384;

    void add(const SampleBlock& block) {
        spool_.append({reinterpret_cast<const char*>(block.data()), block.size() * sizeof(Sample)});
    }

    /// Calls `visit` with every `stride`-th sample until it returns false.
    template <typename Visitor>
    void replay(std::size_t stride, Visitor visit) const {
        constexpr std::size_t each = sizeof(Sample);
        SampleBlock block(blockSize);
        for (std::uint64_t index = 0; index * each < spool_.size();) {
            const std::size_t bytes =
                spool_.read(index * each, reinterpret_cast<char*>(block.data()), blockSize * each);
            for (std::size_t i = 0; i < bytes / each; i += stride, index += stride) {
                if (!visit(block[i])) {
                    return;
                }
            }
        }
    }

private:
    Spool spool_;
};

} // namespace leadlag
