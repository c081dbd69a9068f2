#include "views/session/export/page_form.hpp"

#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"

#include <QCheckBox>
#include <QFontComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

#include <array>
#include <cmath>

namespace axon::views {
namespace {

using PageUnit = PageSetup::Unit;

struct PagePreset {
    const char* name;
    QSizeF millimetres;
    double fontPoints;
};

constexpr std::array<PagePreset, 3> pagePresets{{{QT_TRANSLATE_NOOP("PageForm", "One column"), {85, 65}, 7},
                                                 {QT_TRANSLATE_NOOP("PageForm", "Two columns"), {175, 100}, 8},
                                                 {QT_TRANSLATE_NOOP("PageForm", "Slide"), {254, 143}, 14}}};

} // namespace

double typedNumber(QString text) {
    bool isNumber = false;
    const double number = text.replace(',', '.').replace(QChar(0x2212), '-').toDouble(&isNumber);
    return isNumber && std::isfinite(number) ? number : NAN;
}

PageForm::PageForm(const PageSetup& first, QWidget* parent)
    : QWidget(parent), format_(new QComboBox(this)), preset_(new QComboBox(this)), width_(new QLineEdit(this)),
      height_(new QLineEdit(this)), unit_(new QComboBox(this)), dpi_(new QSpinBox(this)),
      family_(new QFontComboBox(this)), points_(new QDoubleSpinBox(this)),
      white_(new QCheckBox(tr("&White paper, whatever the theme"), this)), typedUnit_(first.unit) {
    format_->addItems({tr("PDF (vectors)"), tr("SVG (vectors)"), tr("PNG (pixels)")});
    format_->setCurrentIndex(static_cast<int>(first.format));
    for (const PagePreset& preset : pagePresets) {
        preset_->addItem(QCoreApplication::translate("PageForm", preset.name));
    }
    preset_->addItem(tr("Custom"));
    unit_->addItems({tr("mm"), tr("inches"), tr("pixels")});
    unit_->setCurrentIndex(static_cast<int>(first.unit));
    showSize(first.size);
    dpi_->setRange(PageSetup::leastDpi, PageSetup::mostDpi);
    dpi_->setSingleStep(50);
    dpi_->setSuffix(tr(" dpi"));
    dpi_->setValue(first.dpi);
    family_->setFontFilters(QFontComboBox::ScalableFonts);
    family_->setEditable(false);
    family_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    family_->setCurrentFont(QFontInfo(first.fontFamily.isEmpty() ? font() : QFont(first.fontFamily)).family());
    points_->setRange(PageSetup::leastFontPoints, PageSetup::mostFontPoints);
    points_->setDecimals(1);
    points_->setSuffix(tr(" pt"));
    points_->setValue(first.fontPoints);
    white_->setChecked(first.isWhite);
    layOut();
    noteChange();

    connect(preset_, &QComboBox::activated, this, &PageForm::usePreset);
    connect(unit_, &QComboBox::currentIndexChanged, this, &PageForm::convertSize);
    for (const QComboBox* list : std::array<QComboBox*, 2>{format_, family_}) {
        connect(list, &QComboBox::currentIndexChanged, this, &PageForm::noteChange);
    }
    for (const QLineEdit* side : {width_, height_}) {
        connect(side, &QLineEdit::textEdited, this, &PageForm::noteChange);
    }
    connect(dpi_, &QSpinBox::valueChanged, this, &PageForm::noteChange);
    connect(points_, &QDoubleSpinBox::valueChanged, this, &PageForm::noteChange);
    connect(white_, &QCheckBox::toggled, this, &PageForm::noteChange);
}

void PageForm::layOut() {
    nameWidget(format_, "figureFormat", tr("Format"));
    nameWidget(preset_, "figurePreset", tr("Usual sizes"));
    nameWidget(width_, "figureWidth", tr("Width"));
    nameWidget(height_, "figureHeight", tr("Height"));
    nameWidget(unit_, "figureUnit", tr("Unit of the size"));
    nameWidget(dpi_, "figureDpi", tr("Resolution"), tr("Pixels to the inch, for a PNG or a size in pixels"));
    nameWidget(family_, "figureFont", tr("Font"));
    nameWidget(points_, "figurePoints", tr("Font size"), tr("Lines and marks grow with the text"));
    white_->setObjectName("figureWhite");
    auto* form = new QFormLayout(this);
    form->setContentsMargins(noMargins);
    form->addRow(tr("Format"), format_);
    form->addRow(tr("Size"), preset_);
    form->addRow(QString(), makeRow(nullptr, {width_, new QLabel("×", this), height_, unit_}));
    form->addRow(tr("Resolution"), dpi_);
    form->addRow(tr("Font"), makeRow(nullptr, {{family_, 1}, points_}));
    form->addRow(QString(), white_);
}

PageSetup PageForm::setup() const {
    return {.format = static_cast<FigureFormat>(format_->currentIndex()),
            .unit = typedUnit_,
            .size = {typedNumber(width_->text()), typedNumber(height_->text())},
            .dpi = dpi_->value(),
            .fontFamily = family_->currentText(),
            .fontPoints = points_->value(),
            .isWhite = white_->isChecked()};
}

void PageForm::showSize(QSizeF size) {
    const double steps = std::array{10, 1000, 1}.at(static_cast<size_t>(typedUnit_)); // to one unit
    for (const auto& [field, length] : {std::pair(width_, size.width()), std::pair(height_, size.height())}) {
        if (std::isfinite(length)) {
            field->setText(QString::number(std::round(length * steps) / steps));
        }
    }
}

void PageForm::usePreset(int index) {
    if (index >= std::ssize(pagePresets)) {
        width_->setFocus();
        width_->selectAll();
        return;
    }
    const PagePreset& preset = pagePresets.at(index);
    showSize(PageSetup{.size = preset.millimetres, .dpi = dpi_->value()}.sizeIn(typedUnit_));
    points_->setValue(preset.fontPoints);
    noteChange();
}

void PageForm::convertSize() {
    const PageSetup before = setup();
    typedUnit_ = static_cast<PageUnit>(unit_->currentIndex());
    showSize(before.sizeIn(typedUnit_));
    noteChange();
}

void PageForm::noteChange() {
    const PageSetup now = setup();
    dpi_->setEnabled(now.format == FigureFormat::Png || now.unit == PageUnit::Pixels);
    const auto* preset = std::ranges::find_if(pagePresets, [&](const PagePreset& one) {
        const QSizeF miss = one.millimetres - now.sizeIn(PageUnit::Millimetres);
        return std::hypot(miss.width(), miss.height()) < 0.4;
    });
    preset_->setCurrentIndex(static_cast<int>(preset - pagePresets.begin()));
    emit changed();
}

} // namespace axon::views
