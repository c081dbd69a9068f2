#include "views/session/export/figure_dialog.hpp"

#include "core/formats/atomic_file.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/session/export/captions_form.hpp"
#include "views/session/export/figure_file.hpp"
#include "views/session/export/figure_preview.hpp"
#include "views/session/export/page_form.hpp"
#include "views/session/files/output_guard.hpp"
#include "views/session/session.hpp"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>
#include <QSettings>
#include <QStackedWidget>

namespace axon::views {
namespace {

constexpr const char* figureFolderKey = "figure/folder";

// So that the fields of several forms start at one edge.
void alignForms(const QWidget& parent) {
    QList<QWidget*> labels;
    int widest = 0;
    for (const QFormLayout* form : parent.findChildren<QFormLayout*>()) {
        for (int row = 0; row < form->rowCount(); ++row) {
            if (QLayoutItem* label = form->itemAt(row, QFormLayout::LabelRole)) {
                labels << label->widget();
                widest = std::max(widest, label->sizeHint().width());
            }
        }
    }
    for (QWidget* label : labels) {
        label->setMinimumWidth(widest);
    }
}

QString summaryOf(const Artwork& artwork, const PageSetup& setup) {
    const QSizeF size = setup.sizeIn(PageSetup::Unit::Millimetres);
    QString summary = FigureDialog::tr("%1 × %2 mm").arg(numberText(size.width()), numberText(size.height()));
    if (setup.format == FigureFormat::Png) {
        summary +=
            FigureDialog::tr(", %1 × %2 pixels").arg(setup.pixels().width()).arg(setup.pixels().height());
    }
    if (const double points = shownFontPoints(artwork, setup); points < setup.fontPoints - 0.05) {
        summary += FigureDialog::tr(". To fit the page, the text shrinks to %1 pt.").arg(points, 0, 'f', 1);
    }
    return summary;
}

} // namespace

FigureDialog::FigureDialog(Session& session, QString viewTitle, std::vector<Artwork> parts, QWidget* parent)
    : QDialog(parent), session_(session), viewTitle_(std::move(viewTitle)), parts_(std::move(parts)),
      preview_(new FigurePreview(this)), summary_(wrappingLabel(this, "figureSummary")),
      fault_(wrappingLabel(this, "figureFault")) {
    setObjectName("figureDialog");
    setWindowTitle(tr("Save Figure: %1").arg(viewTitle_));
    setAttribute(Qt::WA_DeleteOnClose);
    QPalette alarming = fault_->palette();
    alarming.setColor(QPalette::WindowText, errorColor(palette()));
    fault_->setPalette(alarming);
    QWidget* settings = makeSettings();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
    save_ = buttons->addButton(tr("&Save…"), QDialogButtonBox::AcceptRole);
    save_->setObjectName("saveFigure");
    save_->setDefault(true);
    makeColumn(this, {{makeRow(nullptr, {{preview_, 1}, settings}, {}, 12), 1},
                      makeRow(nullptr, {{summary_, 1}, {fault_, 1}, buttons})});
    resize(QSize(1080, 660).boundedTo(screen()->availableSize() * 0.92));

    connect(buttons, &QDialogButtonBox::accepted, this, &FigureDialog::askForName);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    showPage();
}

QWidget* FigureDialog::makeSettings() {
    auto* settings = new QWidget;
    page_ = new PageForm(PageSetup::recalled(), settings);
    auto* rule = new QFrame(settings);
    rule->setFrameStyle(int(QFrame::HLine) | QFrame::Sunken);
    QComboBox* part = makeNarrowList(settings, "figurePart", tr("The part of the view to save"), 12);
    auto* partRow = new QFormLayout;
    if (parts_.size() > 1) {
        partRow->addRow(tr("Part"), part);
    }
    part->setVisible(parts_.size() > 1);
    captions_ = new QStackedWidget(settings);
    for (const Artwork& artwork : parts_) {
        part->addItem(artwork.name);
        auto* form = new CaptionsForm(artwork.captions, captions_);
        captions_->addWidget(form);
        connect(form, &CaptionsForm::changed, this, &FigureDialog::showPage);
    }
    makeColumn(settings, {page_, rule, partRow, captions_, emptyRoom}, QMargins(0, 0, 4, 0));
    alignForms(*settings);
    connect(page_, &PageForm::changed, this, &FigureDialog::showPage);
    connect(part, &QComboBox::currentIndexChanged, captions_, &QStackedWidget::setCurrentIndex);
    connect(captions_, &QStackedWidget::currentChanged, this, &FigureDialog::showPage);

    auto* scroller = new QScrollArea(this);
    scroller->setWidget(settings);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setFixedWidth(std::max(settings->minimumSizeHint().width() + 20, 24 * fontMetrics().height()));
    return scroller;
}

const CaptionsForm& FigureDialog::captionsForm() const {
    return *static_cast<const CaptionsForm*>(captions_->currentWidget());
}

Artwork FigureDialog::edited() const {
    Artwork artwork = parts_.at(captions_->currentIndex());
    artwork.captions = captionsForm().captions();
    return artwork;
}

// While there is a fault, the last good page stays, faded.
void FigureDialog::showPage() {
    const PageSetup setup = page_->setup();
    const QString fault = setup.fault().isEmpty() ? captionsForm().fault() : setup.fault();
    showFault(fault);
    save_->setEnabled(fault.isEmpty());
    preview_->setEnabled(fault.isEmpty());
    if (fault.isEmpty()) {
        Artwork artwork = edited();
        summary_->setText(summaryOf(artwork, setup));
        preview_->setPage(std::move(artwork), setup);
    }
}

void FigureDialog::showFault(const QString& fault) {
    fault_->setText(fault);
    fault_->setVisible(!fault.isEmpty());
    summary_->setVisible(fault.isEmpty());
}

void FigureDialog::askForName() {
    const QString suffix = figureSuffixes().at(static_cast<int>(page_->setup().format));
    askForFile(this,
               {windowTitle(),
                {QString("%1 (*.%2)").arg(suffix.toUpper(), suffix)},
                QSettings().value(figureFolderKey).toString(),
                suffix,
                proposedFileName(viewTitle_.toLower().replace(' ', '-').toStdString())},
               [this](const QString& file) { save(file); });
}

// If it fails, the dialog stays, with all that was typed.
void FigureDialog::save(const QString& file) {
    const auto format = figureSuffixes().indexOf(QFileInfo(file).suffix().toLower());
    if (format < 0) {
        showFault(tr("Not saved: the name must end in .pdf, .svg or .png."));
        return;
    }
    PageSetup setup = page_->setup();
    setup.format = static_cast<FigureFormat>(format);
    if (!setup.fault().isEmpty()) {
        showFault(tr("Not saved: %1").arg(setup.fault()));
        return;
    }
    // The window's own message lies behind the dialog.
    const auto hearing = connect(&session_, &Session::reported, this,
                                 [this](Severity /*severity*/, const QString& text) { showFault(text); });
    bool isSaved = false;
    saveOutput(session_, toPath(file), [&](const std::filesystem::path& path) {
        writeAtomically(path, figureBytes(edited(), setup).toStdString());
        isSaved = true;
    });
    disconnect(hearing);
    if (isSaved) {
        setup.remember();
        QSettings().setValue(figureFolderKey, QFileInfo(file).path());
        accept();
    }
}

} // namespace axon::views
