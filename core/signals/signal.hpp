#pragma once

#include "core/numerics/wide.hpp"

#include <array>
#include <cstdint>

namespace leadlag {

/// A system of the highest order is exact for a polynomial of this many terms.
inline constexpr std::size_t maxPieceTerms = 17;

/// x about one moment: a polynomial, given by its derivatives there, plus Re(wave·e^(rate·τ)).
struct LocalInput {
    std::size_t terms = 1;
    std::array<Wide, maxPieceTerms> derivatives{};
    WideComplex wave{};
    WideComplex rate{};

    [[nodiscard]] Wide value() const { return derivatives[0] + wave.real(); }
    [[nodiscard]] Wide slope() const { return derivatives[1] + (wave * rate).real(); }
};

/// A smooth stretch of a signal. It ends where the next one starts.
struct Piece {
    Wide end = infinity;
    Wide origin = 0;
    LocalInput atOrigin{};

    [[nodiscard]] LocalInput about(Wide t) const;
    /// The same in place, touching only the terms in use. `local` must not have had more terms.
    void moveTo(Wide t, LocalInput& local) const;
    [[nodiscard]] Wide valueAt(Wide t) const;
};

/// An input, as smooth pieces that the continuous system can be solved for in closed form.
class Signal {
public:
    virtual ~Signal() = default;

    [[nodiscard]] virtual double at(Wide t) const = 0;
    [[nodiscard]] virtual std::int64_t indexAt(Wide t) const = 0;
    [[nodiscard]] virtual Piece piece(std::int64_t index) const = 0;
    /// The same, written over another of this signal's pieces, for a signal that can do so sooner.
    virtual void replacePiece(Piece& other, std::int64_t index) const { other = piece(index); }
};

/// One piece that holds for all time.
class SmoothSignal final : public Signal {
public:
    explicit SmoothSignal(const LocalInput& atZero) : piece_{.atOrigin = atZero} {}

    [[nodiscard]] double at(Wide t) const override { return narrow(piece_.valueAt(t)); }
    [[nodiscard]] std::int64_t indexAt(Wide /*t*/) const override { return 0; }
    [[nodiscard]] Piece piece(std::int64_t /*index*/) const override { return piece_; }

private:
    Piece piece_;
};

} // namespace leadlag
