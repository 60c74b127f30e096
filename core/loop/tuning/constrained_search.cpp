#include "core/loop/tuning/constrained_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace leadlag {
namespace {

using SearchPoint = ConstrainedSearch::Point;
using Evaluation = ConstrainedSearch::Evaluation;
using StepBox = std::array<Range, ConstrainedSearch::mostVariables>;
constexpr std::size_t variableCount = ConstrainedSearch::mostVariables;

/// The search's variables, and one more for the worst excess.
constexpr std::size_t unknownCount = variableCount + 1;
/// A weight for each unknown, and then the bound on their weighted sum.
using Inequality = std::array<double, unknownCount + 1>;

double dotProduct(const SearchPoint& a, const SearchPoint& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void exchangeUnknown(std::vector<Inequality>& rows, std::size_t pivotRow, std::size_t column) {
    Inequality pivot = rows[pivotRow];
    const double inverse = 1 / std::exchange(pivot[column], 1);
    for (double& entry : pivot) {
        entry *= inverse;
    }
    for (Inequality& row : rows) {
        const double factor = std::exchange(row[column], 0);
        for (std::size_t k = 0; k < row.size(); ++k) {
            row[k] -= factor * pivot[k];
        }
    }
    rows[pivotRow] = pivot;
}

/// The simplex method: the unknowns, none negative, with the least weighted cost. No bound may be negative.
std::array<double, unknownCount> solveLinearProgram(std::vector<Inequality> rows, const Inequality& costs) {
    constexpr double negligible = 1e-11;
    constexpr int mostPivots = 200; // ends a cycle among equal corners
    const std::size_t count = rows.size();
    rows.push_back(costs);
    std::array<std::size_t, unknownCount> inColumn{};
    std::iota(inColumn.begin(), inColumn.end(), std::size_t{0});
    std::vector<std::size_t> inRow(count, unknownCount); // that stands for any row's slack
    for (int pivots = 0; pivots < mostPivots; ++pivots) {
        const Inequality& slopes = rows.back();
        const auto column =
            static_cast<std::size_t>(std::min_element(slopes.begin(), slopes.end() - 1) - slopes.begin());
        std::size_t tightest = count;
        double room = std::numeric_limits<double>::infinity();
        for (std::size_t i = 0; i < count; ++i) {
            if (rows[i][column] > negligible && rows[i].back() < room * rows[i][column]) {
                room = rows[i].back() / rows[i][column];
                tightest = i;
            }
        }
        if (slopes[column] > -negligible || tightest == count) {
            break;
        }
        exchangeUnknown(rows, tightest, column);
        std::swap(inRow[tightest], inColumn[column]);
    }
    std::array<double, unknownCount> solution{};
    for (std::size_t i = 0; i < count; ++i) {
        if (inRow[i] < unknownCount) {
            solution[inRow[i]] = rows[i].back();
        }
    }
    return solution;
}

/// The slopes of the cost and of each excess at one point.
class Slopes {
public:
    Slopes(const ConstrainedSearch& search, const SearchPoint& at, const Evaluation& there)
        : penalty_(search.penalty), ofExcesses_(there.excesses.size()) {
        constexpr double nudge = 1e-5;
        for (std::size_t k = 0; k < variableCount; ++k) {
            if (search.bounds[k].size() > 0) {
                SearchPoint beside = at;
                beside[k] += nudge;
                const Evaluation other = search.evaluate(beside);
                ofCost_[k] = (other.cost - there.cost) / nudge;
                for (std::size_t i = 0; i < ofExcesses_.size(); ++i) {
                    ofExcesses_[i][k] = (other.excesses[i] - there.excesses[i]) / nudge;
                }
            }
        }
    }

    /// What `from` would become after a step, if all were straight.
    [[nodiscard]] Evaluation after(Evaluation from, const SearchPoint& step) const {
        from.cost += dotProduct(ofCost_, step);
        for (std::size_t i = 0; i < ofExcesses_.size(); ++i) {
            from.excesses[i] += dotProduct(ofExcesses_[i], step);
        }
        return from;
    }

    /// The unknowns are the step from the box's lowest corner, and how far the worst excess falls from its value there.
    [[nodiscard]] SearchPoint bestStep(const Evaluation& from, const StepBox& box) const {
        SearchPoint step{};
        std::ranges::transform(box, step.begin(), &Range::low);
        const Evaluation corner = after(from, step);
        const double worst = corner.worstExcess();
        std::vector<Inequality> rows{{0, 0, 0, 1, worst}};
        for (std::size_t k = 0; k < variableCount; ++k) {
            rows.push_back({0, 0, 0, 0, box[k].size()});
            rows.back()[k] = 1;
        }
        for (std::size_t i = 0; i < ofExcesses_.size(); ++i) {
            const SearchPoint& slope = ofExcesses_[i];
            double highest = corner.excesses[i];
            for (std::size_t k = 0; k < variableCount; ++k) {
                highest += std::max(slope[k], 0.0) * box[k].size();
            }
            if (highest > 0) {
                rows.push_back({slope[0], slope[1], slope[2], 1, worst - corner.excesses[i]});
            }
        }
        const auto solution = solveLinearProgram(std::move(rows), {ofCost_[0], ofCost_[1], ofCost_[2], -penalty_, 0});
        for (std::size_t k = 0; k < variableCount; ++k) {
            step[k] = std::clamp(step[k] + solution[k], box[k].low, box[k].high);
        }
        return step;
    }

private:
    double penalty_;
    SearchPoint ofCost_{};
    std::vector<SearchPoint> ofExcesses_;
};

SearchPoint movedBy(SearchPoint point, const SearchPoint& step, double times = 1) {
    for (std::size_t k = 0; k < variableCount; ++k) {
        point[k] += times * step[k];
    }
    return point;
}

double meritOf(const ConstrainedSearch& search, const Evaluation& evaluation) {
    return evaluation.cost + search.penalty * evaluation.worstExcess();
}

/// Steps that zigzag across a valley add up to one along it. This goes on that way, ever faster, while that pays.
void followValley(const ConstrainedSearch& search, SearchPoint way, SearchPoint& at, Evaluation& here) {
    constexpr int mostDoublings = 6;
    for (int count = 0; count < mostDoublings; ++count, way = movedBy(way, way)) {
        SearchPoint further = movedBy(at, way);
        for (std::size_t k = 0; k < variableCount; ++k) {
            further[k] = std::clamp(further[k], search.bounds[k].low, search.bounds[k].high);
        }
        Evaluation there = search.evaluate(further);
        if (!(meritOf(search, there) < meritOf(search, here)) || !search.admits(further)) {
            return;
        }
        at = further;
        here = std::move(there);
    }
}

} // namespace

double ConstrainedSearch::Evaluation::worstExcess() const {
    return std::accumulate(excesses.begin(), excesses.end(), 0.0, [](double a, double b) { return std::max(a, b); });
}

ConstrainedSearch::Point ConstrainedSearch::minimumFrom(Point start, Pace pace) const {
    constexpr int mostSteps = 60;
    constexpr double longestStep = 0.7;
    Point at = start;
    Evaluation here = evaluate(at);
    Slopes slopes(*this, at, here);
    Point reach{pace.firstStep, pace.firstStep, pace.firstStep};
    Point lastStep{};
    for (int count = 0; count < mostSteps; ++count) {
        StepBox box;
        for (std::size_t k = 0; k < variableCount; ++k) {
            box[k] = {std::clamp(bounds[k].low - at[k], -reach[k], 0.0),
                      std::clamp(bounds[k].high - at[k], 0.0, reach[k])};
        }
        Point step = slopes.bestStep(here, box);
        const double promised = meritOf(*this, here) - meritOf(*this, slopes.after(here, step));
        if (!(promised > pace.leastGain)) {
            break;
        }
        Evaluation there = evaluate(movedBy(at, step));
        const auto shareKept = [&] { return (meritOf(*this, here) - meritOf(*this, there)) / promised; };
        if (shareKept() < 0.5) { // a step along a curved constraint leaves it, so aim again, allowing for that miss
            step = slopes.bestStep(slopes.after(there, movedBy({}, step, -1)), box);
            there = evaluate(movedBy(at, step));
        }
        const double kept = shareKept();
        if (!(kept > 0.05) || !admits(movedBy(at, step))) {
            reach = movedBy({}, reach, 0.4);
            continue;
        }
        bool zigzags = false;
        for (std::size_t k = 0; k < variableCount; ++k) { // a variable that turns back has passed its best value
            zigzags = zigzags || step[k] * lastStep[k] < 0;
            const bool wantsMore = kept > 0.5 && std::abs(step[k]) > 0.9 * reach[k];
            reach[k] =
                step[k] * lastStep[k] < 0 ? 0.6 * reach[k] : std::min(reach[k] * (wantsMore ? 1.8 : 1), longestStep);
        }
        at = movedBy(at, step);
        here = std::move(there);
        if (zigzags) {
            followValley(*this, movedBy(lastStep, step), at, here);
        }
        lastStep = step;
        slopes = Slopes(*this, at, here);
    }
    return at;
}

} // namespace leadlag
