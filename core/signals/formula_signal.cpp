#include "core/signals/formula_signal.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/phi.hpp"
#include "core/numerics/scalar_search.hpp"
#include "core/signals/spike_watch.hpp"
#include "core/text/expression.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

namespace leadlag {
namespace {

/// A change of this many times the peak so far, within the narrowest cell, is no jump but a pole.
constexpr double jumpAtPole = 1e3;
// In units of the narrowest cell.
constexpr double widthClearOfPoles = 1e8; ///< narrower cells may be closing in on one, and do not count for the peak
constexpr double widthSearchedForSpikes = 1e5;

/// Each piece is a polynomial of degree 9.
constexpr std::size_t fitTerms = 10;

constexpr std::size_t initialCells = 256;
constexpr std::size_t maxPieces = 400'000;
/// A fit that has come this far looks ahead, so that a hopeless one is not followed all the way to the limit.
constexpr std::size_t piecesBeforeForecast = 500;
constexpr Wide goldenRatio = 1.618033988749894848_w;
constexpr Wide fitTolerance = 1e-13_w;

struct FittedPiece {
    Wide start;
    std::array<Wide, fitTerms> derivatives;
};

[[noreturn]] void refuseAt(Wide t, const std::string& fault) {
    throw Error("The formula " + fault + " t = " + exactText(roundToDigits(narrow(t), 10)) +
                " s. Change it there, or end the run before that time.");
}

Expression::Result finiteValue(const Expression& formula, Wide t) {
    const Expression::Result result = formula.evaluate(t);
    if (!std::isfinite(static_cast<double>(result.value))) {
        refuseAt(t, "is not finite at");
    }
    return result;
}

/// Where a cell is probed, from 0 to 1: Chebyshev points, which the fit goes through, then three that test it.
const std::array<Wide, fitTerms + 3>& probePositions() {
    static const auto positions = [] {
        std::array<Wide, fitTerms + 3> s{};
        for (std::size_t j = 0; j < fitTerms; ++j) {
            s[j] = (1 - wide::cos(widePi * static_cast<Wide>(j) / (fitTerms - 1))) / 2;
        }
        s[fitTerms] = 0.0712_w;
        s[fitTerms + 1] = 0.4934_w;
        s[fitTerms + 2] = 0.8191_w;
        return s;
    }();
    return positions;
}

/// Rising powers of the position within the cell, by Newton's divided differences.
std::array<Wide, fitTerms> interpolate(const std::array<Wide, fitTerms + 3>& values) {
    const auto& s = probePositions();
    std::array<Wide, fitTerms> c{};
    std::copy_n(values.begin(), c.size(), c.begin());
    for (std::size_t order = 1; order < c.size(); ++order) {
        for (std::size_t j = c.size() - 1; j >= order; --j) {
            c[j] = (c[j] - c[j - 1]) / (s[j] - s[j - order]);
        }
    }
    for (std::size_t node = c.size() - 1; node-- > 0;) {
        for (std::size_t j = node; j + 1 < c.size(); ++j) {
            c[j] -= s[node] * c[j + 1];
        }
    }
    return c;
}

Wide misfit(const std::array<Wide, fitTerms>& powers, const std::array<Wide, fitTerms + 3>& values) {
    Wide worst = 0;
    for (std::size_t j = fitTerms; j < values.size(); ++j) {
        Wide fitted = 0;
        for (std::size_t k = powers.size(); k-- > 0;) {
            fitted = fitted * probePositions()[j] + powers[k];
        }
        worst = std::max(worst, wide::abs(fitted - values[j]));
    }
    return worst;
}

class FormulaFitter {
public:
    FormulaFitter(const Expression& formula, Wide span, Cancellation cancellation, std::size_t& cellsTried)
        : formula_(formula), spikes_(formula), narrowest_(span * 1e-14_w), cancellation_(cancellation),
          cellsTried_(cellsTried) {}

    std::vector<FittedPiece> fit(Wide from, Wide to) {
        const auto edge = [to](std::size_t i) { return to * static_cast<Wide>(i) / initialCells; };
        std::vector<Cell> pending;
        for (std::size_t i = 0; i <= initialCells; ++i) {
            peak_ = std::max(peak_, wide::abs(finiteValue(formula_, edge(i)).value));
        }
        for (std::size_t i = initialCells; i > 0; --i) {
            pending.push_back({edge(i - 1), edge(i)});
        }
        if (from < 0) {
            pending.push_back({from, 0});
        }
        while (!pending.empty()) {
            cancellation_.check();
            const Cell cell = pending.back();
            pending.pop_back();
            if (pieces_.size() >= maxPieces) {
                refuseAt(cell.first, "changes too fast to follow: it passes the limit of 400,000 smooth pieces by");
            }
            if (pieces_.size() == piecesBeforeForecast && !std::exchange(forecastMade_, true)) {
                refuseIfHopeless(to);
            }
            fitOrSplit(cell, pending);
        }
        return std::move(pieces_);
    }

private:
    /// Both ends belong to the cell.
    struct Cell {
        Wide first;
        Wide last;
    };

    /// The width of the piece that holds `t`, but at least `narrowest`.
    Wide pieceWidthAt(Wide t, Cell cell, Wide narrowest) {
        const std::size_t piecesSoFar = pieces_.size();
        std::vector<Cell> halves;
        while (pieces_.size() == piecesSoFar && cell.last - cell.first > narrowest) {
            cancellation_.check();
            fitOrSplit(cell, halves);
            if (!halves.empty()) {
                cell = t <= halves.back().last ? halves.back() : halves.front();
                halves.clear();
            }
        }
        pieces_.resize(piecesSoFar);
        return std::max(cell.last - cell.first, narrowest);
    }

    /// Estimates the count of pieces from the width of one in each stretch of the run.
    void refuseIfHopeless(Wide to) {
        constexpr std::size_t stretches = 128;
        // Pieces as wide as the cells that it starts from would be far within the limit, so wider ones need no trial.
        constexpr Wide cellsInRun = 32768;
        // No one stretch may decide it, since its piece may lie beside a corner; and the estimate is a rough one.
        constexpr Wide mostFromOneStretch = maxPieces / 8_w;
        constexpr Wide surelyTooMany = 1.3_w * maxPieces;
        constexpr Wide surelyFewEnough = 0.7_w * maxPieces;
        const Wide stretch = to / stretches;
        const Wide cellWidth = to / cellsInRun;
        const Wide peak = peak_;
        Wide pieces = 0;
        Wide safeEnd = 0;
        try {
            for (std::size_t i = 0; i < stretches && pieces < surelyTooMany; ++i) {
                const auto place = static_cast<Wide>(i);
                const Wide t = (place + wide::fmod((place + 1) * goldenRatio, 1)) * stretch; // in no rhythm
                const Wide first = wide::floor(t / cellWidth) * cellWidth;
                pieces += stretch / pieceWidthAt(t, {first, first + cellWidth}, stretch / mostFromOneStretch);
                safeEnd = pieces < surelyFewEnough ? (place + 1) * stretch : safeEnd;
            }
        } catch (const Error&) { // the fit itself will name the first place where the formula fails
        }
        peak_ = peak;
        if (pieces >= surelyTooMany) {
            refuseAt(safeEnd, "changes too fast to follow: it would pass the limit of 400,000 smooth pieces after");
        }
    }

    void fitOrSplit(const Cell& cell, std::vector<Cell>& pending) {
        ++cellsTried_;
        const Wide width = cell.last - cell.first;
        const Expression::Result atStart = finiteValue(formula_, cell.first);
        std::array<Wide, fitTerms + 3> values{atStart.value};
        for (std::size_t j = 1; j < values.size() && width > 0; ++j) {
            const Wide t = std::min(cell.first + width * probePositions()[j], cell.last);
            const Expression::Result probe = finiteValue(formula_, t);
            if (probe.branches != atStart.branches) {
                const Cell edge = bracketSwitch({cell.first, t}, atStart.branches);
                pending.push_back({edge.last, cell.last});
                pending.push_back({cell.first, edge.first});
                return;
            }
            values[j] = probe.value;
        }
        const auto [low, high] = std::ranges::minmax(values);
        if (width <= narrowest_) {
            if (width > 0 && high - low > jumpAtPole * peak_ && peak_ > 0) {
                refuseAt(cell.first, "is not finite: it grows without bound near");
            }
            pieces_.push_back({cell.first, {atStart.value}});
            return;
        }
        if (width > widthClearOfPoles * narrowest_) {
            peak_ = std::max({peak_, -low, high});
        }
        std::array<Wide, fitTerms> powers = interpolate(values);
        const Wide roundingOfTime = 32 * wideEpsilon * wide::abs(cell.last) * (high - low) / width;
        const Wide allowed =
            fitTolerance * std::max({peak_, -low, high}) + std::min(roundingOfTime, (high - low) / 1000);
        if (misfit(powers, values) > allowed ||
            (width > widthSearchedForSpikes * narrowest_ && spikes_.suspects(cell.first, cell.last))) {
            pending.push_back({cell.first + width / 2, cell.last});
            pending.push_back({cell.first, cell.first + width / 2});
            return;
        }
        Wide scale = 1;
        for (std::size_t k = 0; k < powers.size(); ++k, scale /= width) {
            powers[k] *= scale / inverseFactorial[k];
        }
        pieces_.push_back({cell.first, powers});
    }

    /// Narrows down to the last time with these branches and the first without.
    [[nodiscard]] Cell bracketSwitch(Cell cell, std::uint64_t branches) const {
        constexpr int halvingsToLastBit = 70; // a time has 64 bits
        const auto unswitched = [&](Wide t) { return formula_.evaluate(t).branches == branches; };
        const WideEdge edge = narrowedEdge(unswitched, {cell.first, cell.last}, halvingsToLastBit);
        cell.first = edge.inside;
        cell.last = edge.outside;
        return cell;
    }

    const Expression& formula_;
    SpikeWatch spikes_;
    Wide narrowest_;
    Cancellation cancellation_;
    std::size_t& cellsTried_;
    Wide peak_ = 0;
    bool forecastMade_ = false;
    std::vector<FittedPiece> pieces_;
};

class FormulaSignal final : public Signal {
public:
    FormulaSignal(std::string_view text, double from, double to, Cancellation cancellation, std::size_t& cellsTried)
        : formula_(text, "t"),
          pieces_(FormulaFitter(formula_, Wide{to} - from, cancellation, cellsTried).fit(from, to)) {}

    // At the time as it is printed, so that t > 5 is false at the sample printed as 5.
    [[nodiscard]] double at(Wide t) const override { return narrow(finiteValue(formula_, narrow(t)).value); }

    [[nodiscard]] std::int64_t indexAt(Wide t) const override {
        return std::max<std::int64_t>(
            std::ranges::upper_bound(pieces_, t, {}, &FittedPiece::start) - pieces_.begin() - 1, 0);
    }

    [[nodiscard]] Piece piece(std::int64_t index) const override {
        const auto i = static_cast<std::size_t>(index);
        Piece piece{.end = i + 1 < pieces_.size() ? pieces_[i + 1].start : infinity,
                    .origin = pieces_[i].start,
                    .atOrigin = {.terms = fitTerms}};
        std::ranges::copy(pieces_[i].derivatives, piece.atOrigin.derivatives.begin());
        return piece;
    }

private:
    Expression formula_;
    std::vector<FittedPiece> pieces_;
};

} // namespace

std::shared_ptr<const Signal> makeFormulaSignal(std::string_view formula, double from, double to,
                                                Cancellation cancellation, std::size_t* cellsTried) {
    std::size_t uncounted = 0;
    return std::make_shared<FormulaSignal>(formula, from, to, cancellation,
                                           cellsTried != nullptr ? *cellsTried : uncounted);
}

} // namespace leadlag
