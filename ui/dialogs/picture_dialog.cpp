#include "ui/dialogs/picture_dialog.hpp"

#include "leadlag/error.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/controls/entry_row.hpp"
#include "ui/dialogs/file_prompts.hpp"

#include <QApplication>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QMimeData>
#include <QPushButton>
#include <QSpinBox>

#include <utility>

namespace leadlag {
namespace {

constexpr QSize previewSize{660, 440};

QSpinBox* pixelBox(const QString& name, int least, int most, int value) {
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setAccessibleName(name);
    box->setRange(least, most);
    box->setSingleStep(100);
    box->setValue(value);
    box->setSuffix(" px");
    box->setKeyboardTracking(false);
    box->setToolTip(QString("%1, from %2 to %3 pixels").arg(name).arg(least).arg(most));
    return box;
}

} // namespace

void copyPicture(const PictureRequest& picture, const Figure& figure) {
    auto data = std::make_unique<QMimeData>();
    data->setImageData(pictureImage(picture, figure));
    data->setData("image/svg+xml", pictureSvg(picture, figure));
    QApplication::clipboard()->setMimeData(data.release());
}

PictureDialog::PictureDialog(Document& document, PictureRequest picture, Figure figure, QWidget* parent)
    : QDialog(parent), document_(document), picture_(std::move(picture)), figure_(std::move(figure)),
      format_(new ChoiceBox("Format", [](const std::string&) {})),
      width_(pixelBox("Width", smallestPicture.width(), largestPicture.width(), 1800)),
      height_(pixelBox("Height", smallestPicture.height(), largestPicture.height(), 1200)), preview_(new QLabel),
      message_(new QLabel) {
    setWindowTitle("Export Plot");
    format_->add("png", "PNG");
    format_->add("svg", "SVG");
    format_->add("pdf", "PDF");
    preview_->setAccessibleName("Preview");
    preview_->setFixedSize(previewSize);
    preview_->setAlignment(Qt::AlignCenter);
    message_->setTextFormat(Qt::PlainText);
    message_->setWordWrap(true);
    auto* size = new QHBoxLayout;
    for (QWidget* widget : std::initializer_list<QWidget*>{format_, width_, new QLabel("×"), height_}) {
        size->addWidget(widget);
    }
    size->addStretch();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    const QPushButton* copy = buttons->addButton("&Copy", QDialogButtonBox::ActionRole);
    QPushButton* save = buttons->addButton("&Save…", QDialogButtonBox::ActionRole);
    save->setObjectName("save");
    auto* form = new QFormLayout(this);
    form->addRow("Format", size);
    form->addRow("Title", newTitleRow(document));
    for (QWidget* widget : std::initializer_list<QWidget*>{preview_, message_, buttons}) {
        form->addRow(widget);
    }
    save->setDefault(true);

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(width_, &QSpinBox::valueChanged, this, &PictureDialog::showPreview);
    connect(height_, &QSpinBox::valueChanged, this, &PictureDialog::showPreview);
    connect(&document, &Document::changed, this, &PictureDialog::showPreview);
    connect(copy, &QPushButton::clicked, this, [this] {
        attempt([this] {
            copyPicture(chosen(), figure_);
            accept();
        });
    });
    connect(save, &QPushButton::clicked, this, [this] {
        attempt([this] {
            if (const QString path =
                    askWhereToSave(this, "Save Plot", qText(picture_.view->name), qText(format_->chosen()));
                !path.isEmpty()) {
                savePicture(chosen(), figure_, path.toStdString());
                accept();
            }
        });
    });
    showPreview();
}

PictureRequest PictureDialog::chosen() const {
    PictureRequest picture = picture_;
    picture.request.scenario.title = document_.scenario().title;
    picture.size = {width_->value(), height_->value()};
    return picture;
}

void PictureDialog::attempt(const std::function<void()>& act) {
    try {
        message_->clear();
        act();
    } catch (const Error& error) {
        message_->setText("⚠ " + qText(error.what()));
    }
}

void PictureDialog::showPreview() {
    attempt([this] {
        QImage image = pictureImage(chosen(), figure_)
                           .scaled(previewSize * devicePixelRatio(), Qt::KeepAspectRatio, Qt::SmoothTransformation);
        image.setDevicePixelRatio(devicePixelRatio());
        preview_->setPixmap(QPixmap::fromImage(image));
    });
}

} // namespace leadlag
