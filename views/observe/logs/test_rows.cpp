#include "views/observe/logs/test_rows.hpp"

#include "views/base/grid_layout.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/colour_map.hpp"
#include "views/session/unit_labels.hpp"

#include <QAbstractProxyModel>
#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr double leastShown = 1e-4; // at a glance, 2.2e-14 looks larger than 0.8
constexpr int pictureMargin = 3;

// Three of them must fit in a dock.
GridLayout trialGrid(const Shape& shape) {
    return {shape, shape.size() <= 4 ? 9 : 6};
}

class TrialDelegate : public QStyledItemDelegate {
public:
    TrialDelegate(TestRows& rows, const QAbstractProxyModel& sorted)
        : QStyledItemDelegate(&rows), rows_(rows), sorted_(sorted) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const auto picture = rows_.pictureAt(sorted_.mapToSource(index));
        if (!picture) {
            QStyledItemDelegate::paint(painter, option, index);
            return;
        }
        option.widget->style()->drawPrimitive(QStyle::PE_PanelItemViewItem, &option, painter, option.widget);
        const GridLayout layout = trialGrid(picture->shape);
        const QPoint origin(option.rect.left() + pictureMargin,
                            option.rect.top() + (option.rect.height() - layout.size().height() + 1) / 2);
        const ColourMap& colours = ColourMap::forPalette(option.palette);
        const int line = layout.side() >= 5 ? 1 : 0;
        for (int unit = 0; picture->hasGrid && unit < std::ssize(picture->values); ++unit) {
            const float value = picture->values[unit];
            const QRect cell =
                layout.cell(picture->shape.pictureRowOf(unit), picture->shape.pictureColumnOf(unit));
            painter->fillRect(cell.translated(origin).adjusted(0, 0, -line, -line) & option.rect,
                              std::isnan(value) ? QBrush(quietTextColor(option.palette), Qt::Dense6Pattern)
                                                : QBrush(colours.at(std::clamp(value, -1.0F, 1.0F))));
        }
        if (picture->namesClass) {
            const QRect room = option.rect.adjusted(textStart(*picture), 0, 0, 0);
            const bool isSelected = option.state.testFlag(QStyle::State_Selected);
            painter->setPen(
                picture->isWrong && !isSelected
                    ? errorColor(option.palette)
                    : option.palette.color(isSelected ? QPalette::HighlightedText : QPalette::Text));
            painter->drawText(
                room, Qt::AlignVCenter,
                option.fontMetrics.elidedText(textOf(index, *picture), Qt::ElideRight, room.width()));
        }
    }

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const auto picture = rows_.pictureAt(sorted_.mapToSource(index));
        if (!picture) {
            return QStyledItemDelegate::sizeHint(option, index);
        }
        const QFontMetrics& metrics = option.fontMetrics;
        const int text =
            std::min(metrics.horizontalAdvance(textOf(index, *picture)), 16 * metrics.averageCharWidth());
        return {textStart(*picture) + (picture->namesClass ? text + pictureMargin : 0), metrics.height()};
    }

private:
    static int textStart(const TestRows::Picture& picture) {
        return pictureMargin + (picture.hasGrid ? trialGrid(picture.shape).size().width() + pictureMargin : 0);
    }

    static QString textOf(const QModelIndex& index, const TestRows::Picture& picture) {
        return (picture.isWrong ? "✗ " : "") + index.data().toString();
    }

    const TestRows& rows_;
    const QAbstractProxyModel& sorted_;
};

} // namespace

TestRows::TestRows(QObject* parent) : LogStack(parent, leastShown) {}

void TestRows::show(const Frame& frame, std::shared_ptr<const TestAnswers> answers) {
    const Model& shown = frame.outline->model;
    const std::vector<TrialPane> panes = trialPanesOf(shown);
    const bool hasOtherColumns = panes != panes_;
    if (hasOtherColumns) {
        beginResetModel();
    }
    panes_ = panes;
    outline_ = frame.outline;
    answers_ = std::move(answers);
    labels_.clear();
    for (size_t layer = 0; layer < shown.layers.size(); ++layer) {
        labels_.push_back(toQtList(labelsOf(frame, layer)));
    }
    classLayer_.reset();
    if (answers_ && answers_->hasClasses()) {
        classLayer_ = std::ranges::find(panes_, TrialPane::Role::Target, &TrialPane::role)->layer;
    }
    if (hasOtherColumns) {
        endResetModel();
    }
    setParts({{{}, frame.testLog, frame.testLog->rowCount()}}, {}, tr("Name"));
}

int TestRows::pictureHeight() const {
    int height = 0;
    for (const TrialPane& pane : panes_) {
        height = std::max(height, trialGrid(model().layers[pane.layer].shape).size().height());
    }
    return height;
}

QStringList TestRows::classNames() const {
    QStringList names;
    for (int unit = 0; classLayer_ && unit < model().layers[*classLayer_].shape.size(); ++unit) {
        names << unitText(*classLayer_, unit);
    }
    return names;
}

std::optional<TestRows::Picture> TestRows::pictureAt(const QModelIndex& index) const {
    if (!isPane(index.column()) || !answers_ || index.row() >= std::ssize(answers_->trials)) {
        return std::nullopt;
    }
    const size_t place = index.column() - 1;
    const TrialPane pane = panes_[place];
    const TestAnswers::Trial& trial = *answers_->trials[index.row()];
    const bool namesClass = pane.layer == classLayer_ && trial.hasTarget;
    Picture picture{.shape = model().layers[pane.layer].shape,
                    .namesClass = namesClass,
                    .isWrong =
                        namesClass && pane.role == TrialPane::Role::Answer && trial.answer != trial.target,
                    .hasGrid = !namesClass || pane.role == TrialPane::Role::Answer};
    if (place < trial.values.size()) {
        picture.values = trial.values[place];
    }
    return picture;
}

QString TestRows::unitText(size_t layer, int unit) const {
    const QString label = labels_[layer].value(unit).simplified();
    return label.isEmpty() ? QString::number(unit) : label;
}

QString TestRows::paneText(const QModelIndex& index, const Picture& picture, bool withValues) const {
    const TrialPane pane = panes_[index.column() - 1];
    if (picture.namesClass && !withValues) {
        const TestAnswers::Trial& trial = *answers_->trials[index.row()];
        const int unit = pane.role == TrialPane::Role::Answer ? trial.answer : trial.target;
        return unit == TestAnswers::noUnit ? tr("(none)") : unitText(pane.layer, unit);
    }
    constexpr int mostNamed = 24;
    QStringList units;
    for (int unit = 0; unit < std::ssize(picture.values) && units.size() <= mostNamed; ++unit) {
        if (const float value = picture.values[unit]; value > (withValues ? 0.01F : 0.5F)) {
            units << (units.size() == mostNamed
                          ? "…"
                          : unitText(pane.layer, unit) +
                                (withValues ? " = " + QString::number(value, 'f', 2) : ""));
        }
    }
    return units.join(", ");
}

int TestRows::columnCount(const QModelIndex& parent) const {
    const int own = LogStack::columnCount(parent);
    return own == 0 ? 0 : own + paneCount();
}

QVariant TestRows::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    if (role == Qt::TextAlignmentRole) {
        return headerData(index.column(), Qt::Horizontal, role);
    }
    if (!isPane(index.column())) {
        return LogStack::data(createIndex(index.row(), std::max(0, index.column() - paneCount())), role);
    }
    const std::optional<Picture> picture = pictureAt(index);
    if (picture && role == Qt::ToolTipRole) {
        return plainTooltip(paneText(index, *picture, true));
    }
    const bool isText = role == Qt::DisplayRole || role == Qt::EditRole || role == sortRole;
    return picture && isText ? paneText(index, *picture, false) : QVariant();
}

QVariant TestRows::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) {
        return {};
    }
    if (!isPane(section)) {
        return LogStack::headerData(std::max(0, section - paneCount()), orientation, role);
    }
    if (role != Qt::DisplayRole) {
        return LogStack::headerData(0, orientation, role);
    }
    const TrialPane pane = panes_[section - 1];
    const QString layer = toQt(model().layers[pane.layer].name);
    if (pane.role == TrialPane::Role::Input) {
        return layer;
    }
    const QString part = pane.role == TrialPane::Role::Answer ? tr("Answer") : tr("Target");
    return std::ranges::count(panes_, pane.role, &TrialPane::role) > 1 ? layer + ' ' + part.toLower() : part;
}

QAbstractItemDelegate* makeTrialDelegate(TestRows& rows, const QAbstractProxyModel& sorted) {
    return new TrialDelegate(rows, sorted);
}

} // namespace axon::views
