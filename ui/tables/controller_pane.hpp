#pragma once

#include <QWidget>

namespace leadlag {

class Document;
class GainCards;
class MathsPane;
class TextPane;

/// A loop's controller, whichever part is being edited: a PID's gains, a chain's stages, or else C(s). It is hidden
/// while there is no plant.
class ControllerPane : public QWidget {
public:
    explicit ControllerPane(Document& document, QWidget* parent = nullptr);

private:
    void refresh();

    Document& document_;
    GainCards* cards_;
    MathsPane* formula_;
    TextPane* details_;
};

} // namespace leadlag
