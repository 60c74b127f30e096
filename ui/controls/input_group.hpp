#pragma once

#include <QWidget>

#include <functional>

namespace leadlag {

class Document;
class Stage;

/// The input: its shape, formula or recording, and its numbers.
class InputGroup : public QWidget {
public:
    /// `chooseRecording` is told whether to ask for another file, or only for other columns.
    InputGroup(Document& document, Stage& stage, const std::function<void(bool otherFile)>& chooseRecording,
               QWidget* parent = nullptr);
};

} // namespace leadlag
