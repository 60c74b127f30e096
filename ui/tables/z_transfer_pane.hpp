#pragma once

#include <QWidget>

#include <string>

class QToolButton;

namespace leadlag {

class Document;
class MathsPane;
class Stage;

/// The chosen method's H(z) as a typeset fraction, which is folded away until it is wanted.
class ZTransferPane : public QWidget {
public:
    ZTransferPane(Document& document, Stage& stage, QWidget* parent = nullptr);

private:
    void setUnfolded(bool unfolded);
    void refresh();

    Document& document_;
    Stage& stage_;
    QToolButton* fold_;
    QToolButton* copy_;
    MathsPane* fraction_;
    std::string exact_; // empty if the method does not apply
    bool unfolded_ = false;
};

} // namespace leadlag
