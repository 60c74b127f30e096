#pragma once

#include "ui/model/text.hpp"

#include <QEvent>
#include <QLabel>

#include <algorithm>

namespace leadlag {

/// The name at the start of a row. All but long ones have one width, so that the fields line up.
class SymbolLabel : public QLabel {
public:
    SymbolLabel(std::string_view symbol, QWidget* parent) : QLabel(qText(symbol), parent) {
        setTextFormat(Qt::PlainText);
        fitToFont();
    }

    void setEmphasised(bool emphasised) {
        QFont marked;
        marked.setUnderline(emphasised);
        setFont(marked);
        setForegroundRole(emphasised ? QPalette::Link : QPalette::WindowText);
    }

protected:
    void changeEvent(QEvent* event) override {
        if (event->type() == QEvent::FontChange) {
            fitToFont();
        }
        QLabel::changeEvent(event);
    }

private:
    void fitToFont() {
        const int usual = fontMetrics().horizontalAdvance("noise");
        setFixedWidth(std::clamp(fontMetrics().horizontalAdvance(text()), usual, 3 * usual) + 2);
    }
};

} // namespace leadlag
