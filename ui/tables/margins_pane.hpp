#pragma once

#include "ui/typeset/text_pane.hpp"

namespace leadlag {

class Document;

/// Whether the loop is stable, and its margins, in every view. It is hidden while there is no plant.
class MarginsPane : public TextPane {
public:
    explicit MarginsPane(Document& document, QWidget* parent = nullptr);

private:
    void refresh();

    Document& document_;
};

} // namespace leadlag
