#pragma once

#include "ui/typeset/text_pane.hpp"

namespace leadlag {

class Document;
class Stage;

/// The system's equation and Δt, across the projector, where the parameters are out of sight.
class EquationBar : public TextPane {
public:
    EquationBar(Document& document, Stage& stage, QWidget* parent = nullptr);

private:
    void refresh();

    Document& document_;
    Stage& stage_;
};

} // namespace leadlag
