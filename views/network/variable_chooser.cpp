#include "views/network/variable_chooser.hpp"

#include "views/base/text.hpp"

#include <QAbstractItemView>
#include <QPainter>
#include <QProxyStyle>
#include <QScreen>
#include <QStandardItemModel>
#include <QStyledItemDelegate>

namespace axon::views {
namespace {

constexpr int meaningRole = Qt::AccessibleDescriptionRole;

int nameColumnWidth(const QFontMetrics& metrics) {
    return metrics.averageCharWidth() * 16;
}

// A heading, or a name with its meaning in a second column.
class RowDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const bool heading = !index.flags().testFlag(Qt::ItemIsEnabled);
        const bool selected = !heading && option.state.testFlag(QStyle::State_Selected);
        const auto colour = [&](QPalette::ColorRole role) {
            return option.palette.color(QPalette::Active, role);
        };
        painter->save();
        painter->fillRect(option.rect, colour(selected  ? QPalette::Highlight
                                              : heading ? QPalette::Window
                                                        : QPalette::Base));
        QFont font = option.font;
        font.setBold(heading);
        painter->setFont(font);
        painter->setPen(colour(selected ? QPalette::HighlightedText : QPalette::Text));
        painter->drawText(option.rect.adjusted(heading ? 6 : 16, 0, 0, 0), Qt::AlignVCenter,
                          index.data().toString());
        const QRect rest = option.rect.adjusted(nameColumnWidth(option.fontMetrics), 0, -4, 0);
        painter->setOpacity(selected ? 1 : 0.7);
        painter->drawText(
            rest, Qt::AlignVCenter,
            option.fontMetrics.elidedText(index.data(meaningRole).toString(), Qt::ElideRight, rest.width()));
        painter->restore();
    }

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option,
                                 const QModelIndex& /*index*/) const override {
        return {nameColumnWidth(option.fontMetrics), option.fontMetrics.height() + 6};
    }
};

// A scrolling list, where Fusion would show a menu as tall as the screen. A style sheet would freeze the
// palette.
class ListPopupStyle : public QProxyStyle {
public:
    ListPopupStyle() : QProxyStyle("fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        return hint == SH_ComboBox_Popup ? 0 : QProxyStyle::styleHint(hint, option, widget, data);
    }
};

} // namespace

VariableChooser::VariableChooser(QWidget* parent) : QComboBox(parent) {
    setItemDelegate(new RowDelegate(this));
    auto* listStyle = new ListPopupStyle;
    listStyle->setParent(this);
    setStyle(listStyle);
    setMaxVisibleItems(24);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(8);
}

void VariableChooser::offer(const Outline& outline) {
    clear();
    std::optional<std::string_view> group;
    for (const VariableInfo* variable : outline.unitVariables) {
        if (group != variable->group) {
            group = variable->group;
            addHeading(toQt(*group));
        }
        addVariable(toQt(variable->name), variable->meaning);
    }
    if (outline.synapseVariables.empty()) {
        return;
    }
    for (const auto& [prefix, heading] :
         {std::pair("r.", tr("Synapses into the picked unit, shown on their senders")),
          std::pair("s.", tr("Synapses out of the picked unit, shown on their receivers"))}) {
        addHeading(heading);
        for (const VariableInfo* variable : outline.synapseVariables) {
            addVariable(prefix + toQt(variable->name), variable->meaning);
        }
    }
}

void VariableChooser::choose(const Outline& outline, const std::string& name) {
    const QString given = toQt(name);
    const QString prefix = given.startsWith("r.") || given.startsWith("s.") ? given.left(2) : QString();
    const VariableInfo* variable = outline.findVariable(name);
    setCurrentIndex(variable == nullptr ? -1 : findData(prefix + toQt(variable->name)));
}

QString VariableChooser::currentMeaning() const {
    return currentData(meaningRole).toString();
}

void VariableChooser::showPopup() {
    int widest = 0;
    for (int row = 0; row < count(); ++row) {
        widest = std::max(widest, fontMetrics().horizontalAdvance(itemData(row, meaningRole).toString()));
    }
    view()->setMinimumWidth(
        std::min(nameColumnWidth(fontMetrics()) + widest + 30, screen()->availableSize().width() * 2 / 3));
    view()->setVerticalScrollBarPolicy(Qt::ScrollBarAsNeeded);
    QComboBox::showPopup();
}

void VariableChooser::addHeading(const QString& text) {
    addItem(text);
    static_cast<QStandardItemModel*>(model())->item(count() - 1)->setFlags(Qt::NoItemFlags);
}

void VariableChooser::addVariable(const QString& name, std::string_view meaning) {
    addItem(name, name);
    setItemData(count() - 1, toQt(meaning), meaningRole);
}

} // namespace axon::views
