#include "core/signals/recording.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace leadlag {

Recording::Recording(std::vector<double> values, std::vector<double> times, double period, Wide origin,
                     ColumnsUsed used)
    : values_(std::move(values)), times_(std::move(times)), curvature_(values_.size()), period_(period),
      origin_(origin), used_(std::move(used)) {
    assert(times_.empty() || times_.size() == values_.size());
    if (rows() >= 3) {
        solveSpline();
    }
}

// The tridiagonal system for the second derivatives. Each end repeats its neighbour, which moves that end's
// off-diagonal term onto the diagonal.
void Recording::solveSpline() {
    const std::size_t last = rows() - 1;
    std::vector<double> upper(rows());
    for (std::size_t i = 1; i < last; ++i) {
        const double before = gap(i - 1);
        const double after = gap(i);
        const double bend = 6 * ((values_[i + 1] - values_[i]) / after - (values_[i] - values_[i - 1]) / before);
        const double ends = (i == 1 ? before : 0) + (i + 1 == last ? after : 0);
        const double pivot = 2 * (before + after) + ends - before * upper[i - 1];
        upper[i] = after / pivot;
        curvature_[i] = (bend - before * curvature_[i - 1]) / pivot;
    }
    for (std::size_t i = last - 1; i-- > 1;) {
        curvature_[i] -= upper[i] * curvature_[i + 1];
    }
    curvature_[0] = curvature_[1];
    curvature_[last] = curvature_[last - 1];
}

double Recording::at(Wide t) const {
    return narrow(piece(indexAt(t)).valueAt(t));
}

std::int64_t Recording::indexAt(Wide t) const {
    const Wide row = even() ? wide::floor(t / period_)
                            : static_cast<Wide>(std::upper_bound(times_.begin(), times_.end(), t) - times_.begin() - 1);
    return static_cast<std::int64_t>(std::clamp<Wide>(row, 0, static_cast<Wide>(std::max<std::size_t>(rows(), 2) - 2)));
}

Piece Recording::piece(std::int64_t index) const {
    if (rows() == 1) {
        return {.atOrigin = {.derivatives = {values_[0]}}};
    }
    Piece cubic{.atOrigin = {.terms = 4}};
    replacePiece(cubic, index);
    return cubic;
}

void Recording::replacePiece(Piece& other, std::int64_t index) const {
    const auto i = static_cast<std::size_t>(index);
    assert(i + 1 < rows() && other.atOrigin.terms == 4);
    const Wide h = gap(i);
    const Wide here = curvature_[i];
    const Wide next = curvature_[i + 1];
    other.end = i + 2 < rows() ? time(i + 1) : infinity;
    other.origin = time(i);
    auto& derivatives = other.atOrigin.derivatives;
    derivatives[0] = values_[i];
    derivatives[1] = (Wide{values_[i + 1]} - values_[i]) / h - h * (2 * here + next) / 6;
    derivatives[2] = here;
    derivatives[3] = (next - here) / h;
}

} // namespace leadlag
