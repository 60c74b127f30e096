#include "ui/dialogs/picture_dialog.hpp"

#include "core/project/project.hpp"
#include "ui/controls/entry_row.hpp"
#include "ui/dialogs/figure_form.hpp"
#include "ui/dialogs/file_prompts.hpp"
#include "ui/model/paths.hpp"
#include "ui/model/text.hpp"
#include "ui/print/composition.hpp"

#include <QApplication>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QMimeData>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>
#include <QSettings>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

/// Sharp on any screen.
constexpr FigureSize windowsPictureSize{1800, 1200};
constexpr const char* lastLookKey = "figure/look";

/// What suits any figure, without what belongs to this one.
FigureSettings lookOf(FigureSettings settings) {
    settings.hiddenPanels.clear();
    settings.axisLabels.clear();
    settings.seriesNames.clear();
    settings.view.clear();
    settings.ranges.clear();
    return settings;
}

/// Work that has no settings of its own starts with the look that was last used.
FigureSettings startingSettings(FigureSettings settings) {
    if (const QString last = QSettings().value(lastLookKey).toString();
        settings == FigureSettings{} && !last.isEmpty()) {
        try {
            settings = parseProject(last.toStdString(), "").figure;
        } catch (const Error&) { // written by a later version, and only a convenience
        }
    }
    settings.size = settings.size.value_or(windowsPictureSize);
    return settings;
}

} // namespace

void copyPicture(PictureRequest picture, const Figure& figure) {
    std::optional<FigureSize>& size = picture.request.scenario.figure.size;
    size = size.value_or(windowsPictureSize);
    auto data = std::make_unique<QMimeData>();
    data->setImageData(pictureImage(picture, figure));
    data->setData("image/svg+xml", pictureSvg(picture, figure));
    QApplication::clipboard()->setMimeData(data.release());
}

PictureDialog::PictureDialog(Document& document, PictureRequest picture, Figure figure, QWidget* parent)
    : QDialog(parent), document_(document), picture_(std::move(picture)), figure_(std::move(figure)),
      form_(new FigureForm(startingSettings(document.scenario().figure), figure_.panels, newTitleRow(document),
                           [this] { showPreview(); })),
      preview_(new QLabel), message_(new QLabel), enlarge_(new QPushButton) {
    setWindowTitle(picture_.working ? "Export Working" : "Export Plot");
    auto* fields = new QScrollArea;
    fields->setWidget(form_);
    fields->setWidgetResizable(true);
    fields->setFrameShape(QFrame::NoFrame);
    fields->setFocusPolicy(Qt::NoFocus);
    fields->setFixedWidth(form_->minimumSizeHint().width() + 4 * fontMetrics().height());
    preview_->setObjectName("preview");
    preview_->setAccessibleName("Preview");
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    preview_->setMinimumSize(320, 240);
    preview_->installEventFilter(this);
    message_->setObjectName("message");
    message_->setTextFormat(Qt::PlainText);
    message_->setWordWrap(true);
    message_->setMinimumHeight(2 * fontMetrics().lineSpacing()); // so that the preview holds still
    enlarge_->setObjectName("enlarge");
    enlarge_->setAutoDefault(false);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    const QPushButton* copy = buttons->addButton("&Copy", QDialogButtonBox::ActionRole);
    QPushButton* saveButton = buttons->addButton("&Save…", QDialogButtonBox::ActionRole);
    saveButton->setObjectName("save");
    auto* grid = new QGridLayout(this);
    grid->addWidget(fields, 0, 0, 3, 1);
    grid->addWidget(preview_, 0, 1, 1, 2);
    grid->addWidget(message_, 1, 1);
    grid->addWidget(enlarge_, 1, 2);
    grid->addWidget(buttons, 2, 1, 1, 2);
    grid->setRowStretch(0, 1);
    grid->setColumnStretch(1, 1);
    saveButton->setDefault(true);
    resize(QSize(1060, 620).boundedTo(screen()->availableSize() * 0.95));

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&document, &Document::changed, this, &PictureDialog::showPreview);
    connect(enlarge_, &QPushButton::clicked, this, [this] { form_->setSize(sizeThatWouldDo_); });
    connect(saveButton, &QPushButton::clicked, this, [this] { attempt([this] { save(); }); });
    connect(copy, &QPushButton::clicked, this, [this] {
        attempt([this] {
            copyPicture(chosen(), figure_);
            finish(chosen());
        });
    });
}

bool PictureDialog::eventFilter(QObject* watched, QEvent* event) {
    if (watched == preview_ && event->type() == QEvent::Resize) {
        showPreview();
    }
    return QDialog::eventFilter(watched, event);
}

PictureRequest PictureDialog::chosen() const {
    PictureRequest picture = picture_;
    picture.request.scenario.title = document_.scenario().title;
    picture.request.scenario.figure = form_->read();
    return picture;
}

void PictureDialog::attempt(const std::function<void()>& act) {
    bool tooSmall = false;
    try {
        act();
    } catch (const PictureTooSmall& error) {
        tooSmall = true;
        sizeThatWouldDo_ = error.smallest();
        enlarge_->setText("Use " + qText(sizeText(sizeThatWouldDo_)));
        message_->setText("⚠ " + qText(error.what()));
    } catch (const Error& error) {
        message_->setText("⚠ " + qText(error.what()));
    }
    enlarge_->setVisible(tooSmall);
}

void PictureDialog::showPreview() {
    preview_->setEnabled(false); // the last good picture stays, faded, unless this one can be made
    attempt([this] {
        const PictureRequest picture = chosen();
        const FigureSettings& settings = picture.request.scenario.figure;
        form_->showOutcome(settings, {});
        const Pages pages = pagesOf(picture, figure_);
        const QSizeF inches = pages.points() / 72;
        const QSizeF room = QSizeF(preview_->size()) * devicePixelRatio();
        QImage image = imageOf(pages, std::min(room.width() / inches.width(), room.height() / inches.height()));
        image.setDevicePixelRatio(devicePixelRatio());
        preview_->setPixmap(QPixmap::fromImage(image));
        preview_->setEnabled(true);
        form_->showOutcome(settings, pages.leftOut);
        message_->setText(settings.format == "tex" && !picture.working ? "LaTeX will set the text in its own type. "
                                                                       : "");
        message_->setText(message_->text() + qText(leftOutText(pages.leftOut)));
    });
}

void PictureDialog::save() {
    const PictureRequest picture = chosen();
    (void)pagesOf(picture, figure_); // a refusal should come before the question
    const std::string& format = picture.request.scenario.figure.format;
    const bool usable = !format.empty() && !(picture.working && format == "tex");
    const QString path = askWhereToSave(this, "Save Plot", picture.working ? "working" : qText(picture.view->name),
                                        usable ? qText(format) : "png");
    if (!path.isEmpty()) {
        savePicture(picture, figure_, nativePath(path));
        finish(picture);
    }
}

void PictureDialog::finish(const PictureRequest& picture) {
    Scenario remembered;
    FigureSettings settings = picture.request.scenario.figure;
    remembered.figure = lookOf(settings);
    QSettings().setValue(lastLookKey, qText(projectText(remembered, "")));
    const bool first = picture.view == &views().front();
    settings.view = picture.working ? "working" : std::string(first ? "" : picture.view->name);
    settings.ranges = picture.working ? AxisRanges{} : picture.ranges;
    if (settings == FigureSettings{.size = windowsPictureSize}) { // nothing was chosen, so the project gains nothing
        settings = {};
    }
    accept();
    document_.tryEdit({"figure settings", this}, [&settings](Scenario& s) { s.figure = settings; });
}

} // namespace leadlag
