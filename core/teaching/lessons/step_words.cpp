#include "core/teaching/lessons/step_words.hpp"

#include "core/teaching/lessons/lesson.hpp"
#include "core/teaching/lessons/live_text.hpp"

namespace leadlag {

StepWords wordsOf(const LessonStep& step, const Scenario& scenario, ViewContext& context) {
    const auto withValues = [&](const std::string& text) {
        std::vector<TextPiece> pieces = piecesOf(text);
        for (TextPiece& piece : pieces) {
            if (piece.kind == TextPiece::Kind::value) {
                piece.content = liveText(piece.content, scenario, context);
            }
        }
        return pieces;
    };
    StepWords words;
    words.title = piecesOfTitle(step.title);
    words.text = withValues(step.text);
    if (!step.tryThis.empty()) {
        words.tryThis = withValues("Try: " + step.tryThis);
    }
    return words;
}

} // namespace leadlag
