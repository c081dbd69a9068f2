#include "views/observe/inspector/term_tree.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/scene_style.hpp"

#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QStandardItemModel>
#include <QStyledItemDelegate>

#include <QMouseEvent>
#include <cmath>

namespace axon::views {
namespace {

using Tone = Term::Tone;

constexpr int barWidth = 64;

Tone toneAt(const QModelIndex& index) {
    return static_cast<Tone>(index.data(TermTree::ToneRole).toInt());
}

QColor colorOf(Tone tone, double value, const QStyleOptionViewItem& option) {
    if (tone == Tone::Inhibitory || (tone == Tone::Signed && value < 0)) {
        return seriesColor(inhibitionColor, option.palette);
    }
    if (tone == Tone::Modulatory) {
        return SceneStyle::from(option.palette, option.font).modulatory;
    }
    return tone == Tone::Plain ? quietTextColor(option.palette) : seriesColor(excitationColor, option.palette);
}

class TermDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        const QVariant length = index.data(TermTree::LengthRole);
        if (!length.isValid()) {
            return;
        }
        const QRectF room = QRectF(option.rect).adjusted(4, 4, -4, -4);
        const bool isSigned = index.data(TermTree::IsSignedRole).toBool();
        const double zero = isSigned ? room.center().x() : room.left();
        const QRectF bar(zero, room.top(), length.toDouble() * (room.right() - zero), room.height());
        painter->fillRect(
            room, blend(option.palette.color(QPalette::Base), option.palette.color(QPalette::Text), 0.07F));
        painter->fillRect(bar.normalized(), colorOf(toneAt(index), length.toDouble(), option));
        if (isSigned) {
            painter->fillRect(QRectF(zero, room.top() - 2, 1, room.height() + 4),
                              quietTextColor(option.palette));
        }
    }

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (index.column() == TermTree::Name && toneAt(index) != Tone::Plain) {
            option->palette.setColor(QPalette::Text, colorOf(toneAt(index), 0, *option));
        }
    }
};

// What is left of a product of vanishing activities would otherwise get a bar of full length.
double shownValue(const Term& term) {
    return std::abs(term.value) < 1e-20 ? 0 : term.value;
}

// What a row is known by from one cycle to the next: its label without any number that moves.
QString keyOf(const Term& term) {
    return term.path ? QString::number(*term.path) : toQt(term.label).section(' ', 0, 2);
}

} // namespace

void TermTree::Range::include(const Term& term) {
    if (std::isfinite(term.value)) {
        largest = std::max(largest, std::abs(shownValue(term)));
        isSigned = isSigned || shownValue(term) < 0;
    }
    for (const Term& part : term.parts) {
        isSigned = isSigned || part.tone == Tone::Signed;
        include(part);
    }
}

TermTree::TermTree(QWidget* parent) : QTreeView(parent), terms_(new QStandardItemModel(0, 3, this)) {
    terms_->setHorizontalHeaderLabels({tr("Term"), tr("Value"), {}});
    setModel(terms_);
    setItemDelegate(new TermDelegate(this));
    setAccessibleName(tr("The parts of the explanation"));
    setHeaderHidden(true);
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setAllColumnsShowFocus(true);
    setUniformRowHeights(true);
    setMouseTracking(true);
    setIndentation(14);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(Name, QHeaderView::Stretch);
    QFont ofTotals = font();
    ofTotals.setBold(true);
    header()->resizeSection(Value, QFontMetrics(ofTotals).horizontalAdvance("-0.0008888") + 10);
    header()->resizeSection(Bar, barWidth);

    const auto remember = [this](const QModelIndex& index) {
        if (!isFilling_) {
            opened_[index.data(KeyRole).toString()] = isExpanded(index);
        }
    };
    connect(this, &QTreeView::expanded, this, remember);
    connect(this, &QTreeView::collapsed, this, remember);
    connect(this, &QTreeView::clicked, this, &TermTree::choose);
}

void TermTree::setTerms(const Term& sections, bool linksPaths) {
    const QScopedValueRollback filling(isFilling_, true);
    linksPaths_ = linksPaths;
    fill(*terms_->invisibleRootItem(), sections, {});
}

void TermTree::fill(QStandardItem& parent, const Term& term, Range range) {
    const auto count = static_cast<int>(term.parts.size());
    if (parent.rowCount() > count) {
        parent.removeRows(count, parent.rowCount() - count);
    }
    while (parent.rowCount() < count) {
        parent.appendRow({new QStandardItem, new QStandardItem, new QStandardItem});
    }
    const bool isRoot = &parent == terms_->invisibleRootItem();
    for (int row = 0; row < count; ++row) {
        const Term& part = term.parts[row];
        if (isRoot) {
            range = {};
            range.include(part);
        }
        fillRow(parent, row, part, range);
        QStandardItem& name = *parent.child(row, Name);
        fill(name, part, range);
        // One path starts open, to show that there are senders to click.
        setExpanded(name.index(), opened_.value(keyOf(part), isRoot || (row == 0 && parent.row() == 0)));
    }
}

void TermTree::fillRow(QStandardItem& parent, int row, const Term& term, Range range) {
    const bool isSection = &parent == terms_->invisibleRootItem();
    const bool isLink = term.sender || (term.path && linksPaths_);
    const bool isInhibitoryPath = term.path && term.tone == Tone::Inhibitory;
    QFont style = font();
    style.setBold(isSection);
    QString tip = toQt(term.how.empty() ? term.label : term.label + "\n" + term.how);
    if (isLink) {
        tip += "\n" + (term.sender ? tr("Click to see how this synapse learns") : tr("Click to see this path"));
    }
    for (const Column column : {Value, Bar, Name}) {
        style.setUnderline(isLink && column == Name);
        parent.child(row, column)->setFont(style);
        parent.child(row, column)->setToolTip(plainTooltip(tip));
    }

    QStandardItem& name = *parent.child(row, Name);
    name.setText((isInhibitoryPath && !term.sender ? QStringLiteral("⊣ ") : QString()) + toQt(term.label));
    name.setData(keyOf(term), KeyRole);
    const bool isTinted = isInhibitoryPath || (term.path && term.tone == Tone::Modulatory);
    name.setData(static_cast<int>(isTinted ? term.tone : Tone::Plain), ToneRole);
    name.setData(isLink ? QVariant(static_cast<qulonglong>(term.path.value_or(0))) : QVariant(), PathRole);
    name.setData(term.sender ? QVariant(*term.sender) : QVariant(), SenderRole);

    QStandardItem& value = *parent.child(row, Value);
    value.setText(numberText(shownValue(term)));
    value.setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);

    QStandardItem& bar = *parent.child(row, Bar);
    const bool hasBar = !isSection && std::isfinite(term.value);
    bar.setData(hasBar ? QVariant(range.largest > 0 ? shownValue(term) / range.largest : 0) : QVariant(),
                LengthRole);
    bar.setData(range.isSigned, IsSignedRole);
    bar.setData(static_cast<int>(term.tone), ToneRole);
}

void TermTree::choose(const QModelIndex& index) {
    const QModelIndex name = index.siblingAtColumn(Name);
    const QVariant path = name.data(PathRole);
    if (const QVariant from = name.data(SenderRole); from.isValid()) {
        emit senderChosen(path.toULongLong(), from.toInt());
    } else if (path.isValid()) {
        emit pathChosen(path.toULongLong());
    }
}

void TermTree::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        choose(currentIndex());
    } else {
        QTreeView::keyPressEvent(event);
    }
}

void TermTree::mouseMoveEvent(QMouseEvent* event) {
    const bool isLink = indexAt(event->pos()).siblingAtColumn(Name).data(PathRole).isValid();
    viewport()->setCursor(isLink ? Qt::PointingHandCursor : Qt::ArrowCursor);
    QTreeView::mouseMoveEvent(event);
}

} // namespace axon::views
