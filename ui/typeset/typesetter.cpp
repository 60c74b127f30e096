#include "ui/typeset/typesetter.hpp"

#include "ui/typeset/maths_parser.hpp"

#include <span>
#include <vector>

namespace leadlag {
namespace {

/// Stretches that are never broken. Each has the role of its first atom, and a wide space stands alone.
std::vector<MathsAtom> unbrokenPieces(const std::vector<MathsAtom>& atoms) {
    std::vector<MathsAtom> pieces;
    for (const MathsAtom& atom : atoms) {
        if (pieces.empty() || atom.role >= MathsRole::binary || pieces.back().role == MathsRole::space) {
            pieces.push_back({{}, atom.role});
        }
        pieces.back().box.append(atom.box);
    }
    return pieces;
}

/// From the first piece up to the next place that is as good for a break.
double widthOfClause(std::span<const MathsAtom> pieces) {
    double width = pieces.front().box.width;
    for (const MathsAtom& piece : pieces.subspan(1)) {
        if (piece.role >= pieces.front().role) {
            break;
        }
        width += piece.box.width;
    }
    return width;
}

} // namespace

MathsBox typeset(std::string_view latex, int pixelSize, double width) {
    const std::vector<MathsAtom> pieces = unbrokenPieces(parseMaths(latex, pixelSize));
    const double indent = 1.5 * pixelSize;
    std::vector<MathsBox> lines(1);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const MathsAtom& piece = pieces[i];
        const bool isSpace = piece.role == MathsRole::space;
        // A break straight after a short left side would gain no room.
        const bool keepsClauseWhole = isSpace || lines.back().width > 2 * indent;
        const double needed = keepsClauseWhole ? widthOfClause(std::span(pieces).subspan(i)) : piece.box.width;
        if (!lines.back().runs.empty() && lines.back().width + needed > width) {
            lines.push_back({.width = isSpace ? 0 : indent});
            if (isSpace) {
                continue;
            }
        }
        lines.back().append(piece.box);
    }
    MathsBox all;
    for (const MathsBox& line : lines) {
        all.place(line, {0, all.runs.empty() ? 0 : all.descent + 0.35 * pixelSize + line.ascent});
    }
    return all;
}

} // namespace leadlag
