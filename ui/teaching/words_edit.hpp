#pragma once

#include "core/teaching/lessons/lesson_text.hpp"

#include <QPlainTextEdit>

#include <functional>
#include <string>
#include <vector>

namespace leadlag {

/// A field for a step's words, in which each mistake is marked.
class WordsEdit : public QPlainTextEdit {
public:
    /// `typed` hears only what the user changes.
    WordsEdit(const QString& name, const QString& placeholder, const std::function<void(const std::string&)>& typed);

    /// Leaves the cursor alone if the words are those that it has.
    void setWords(const std::string& words, const std::vector<TextMistake>& mistakes);

    /// At the cursor; or, if that is within a formula or another value, just after it.
    void insertValue(const std::string& name);

    /// Takes the focus, with the cursor at the first mistake. Returns whether there is one.
    bool goToMistake();

private:
    [[nodiscard]] std::string words() const;
    [[nodiscard]] int positionOf(std::size_t bytes) const;

    bool setting_ = false;
};

} // namespace leadlag
