#pragma once

#include "core/numerics/wide.hpp"

#include <cmath>
#include <span>
#include <vector>

namespace leadlag {

/// Minimises Σ (weight·(row·q − target))² + Σ (damping[i]·q[i])², taking one equation at a time by Givens rotations.
/// The normal equations would square a condition number that is already near 1/epsilon.
class DampedLeastSquares {
public:
    explicit DampedLeastSquares(const std::vector<Wide>& damping)
        : triangle_(damping.size(), std::vector<Wide>(damping.size() + 1)) {
        for (std::size_t i = 0; i < damping.size(); ++i) {
            triangle_[i][i] = damping[i];
        }
    }

    /// Uses one entry of `row` for each unknown.
    void addEquation(std::span<const Wide> row, Wide target, Wide weight) {
        const std::size_t n = triangle_.size();
        std::vector<Wide> rest(n + 1, weight * target);
        for (std::size_t i = 0; i < n; ++i) {
            rest[i] = weight * row[i];
        }
        for (std::size_t i = 0; i < n; ++i) {
            std::vector<Wide>& kept = triangle_[i];
            const Wide length = wide::hypot(kept[i], rest[i]);
            const Wide cosine = kept[i] / length;
            const Wide sine = rest[i] / length;
            for (std::size_t j = i; j <= n; ++j) {
                const Wide rotated = cosine * kept[j] + sine * rest[j];
                rest[j] = cosine * rest[j] - sine * kept[j];
                kept[j] = rotated;
            }
        }
    }

    [[nodiscard]] std::vector<Wide> solution() const {
        const std::size_t n = triangle_.size();
        std::vector<Wide> q(n);
        for (std::size_t i = n; i-- > 0;) {
            Wide rest = triangle_[i][n];
            for (std::size_t j = i + 1; j < n; ++j) {
                rest -= triangle_[i][j] * q[j];
            }
            q[i] = rest / triangle_[i][i];
        }
        return q;
    }

private:
    std::vector<std::vector<Wide>> triangle_; // each row ends with its target
};

} // namespace leadlag
