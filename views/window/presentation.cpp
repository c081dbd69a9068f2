#include "views/window/presentation.hpp"

#include "views/base/magnification.hpp"

#include <QApplication>
#include <QDockWidget>
#include <QHeaderView>
#include <QLayout>
#include <QMainWindow>
#include <QPointer>
#include <QSettings>
#include <QToolBar>
#include <QToolTip>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

constexpr double textFactor = 1.4;
// A projector blurs thin lines more than it does letters.
constexpr double lineFactor = 1.7;
constexpr const char* settingKey = "window/presentation";

QFont enlarged(QFont font) {
    font.pixelSize() > 0 ? font.setPixelSize(qRound(font.pixelSize() * textFactor))
                         : font.setPointSizeF(font.pointSizeF() * textFactor);
    return font;
}

int enlarged(int length) {
    return qRound(length * textFactor);
}

QSize enlarged(QSize size) {
    return size * textFactor;
}

// Returns what undoes it, unless the widget has gone or has chosen another value since.
template <class Widget, class Get, class Set>
std::function<void()> enlargeValue(Widget& widget, Get get, Set set) {
    const auto usual = std::invoke(get, widget);
    std::invoke(set, widget, enlarged(usual));
    return [held = QPointer<Widget>(&widget), usual, large = std::invoke(get, widget), get, set] {
        if (held && std::invoke(get, *held) == large) {
            std::invoke(set, *held, usual);
        }
    };
}

// Which panels there are, and where.
QStringList arrangementOf(const QMainWindow& window) {
    QStringList places;
    for (QDockWidget* dock : window.findChildren<QDockWidget*>()) {
        places << QString("%1 %2 %3 %4")
                      .arg(dock->objectName())
                      .arg(window.dockWidgetArea(dock))
                      .arg(dock->isHidden())
                      .arg(dock->isFloating());
        places << QString::number(window.tabifiedDockWidgets(dock).size());
    }
    places.sort();
    return places;
}

// A widget may fit its text to its children's sizes when its own size changes.
QWidgetList widgetsInnermostFirst() {
    QWidgetList widgets = QApplication::allWidgets();
    std::ranges::sort(widgets, std::greater(), [](const QWidget* widget) {
        int depth = 0;
        for (; widget != nullptr; widget = widget->parentWidget()) {
            ++depth;
        }
        return depth;
    });
    return widgets;
}

void magnify(double lines, const QFont& font) {
    setMagnification(lines);
    QApplication::setFont(font);
    QApplication::sendPostedEvents(nullptr, QEvent::ApplicationFontChange);
}

// Sizes pass from widget to widget by posted events.
void finishLayouts() {
    for (int depth = 0; depth < 8; ++depth) {
        QApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    }
}

} // namespace

Presentation::Presentation(QMainWindow& window) : QAction(tr("Pr&esentation Mode"), &window), window_(window) {
    setObjectName("presentation");
    setCheckable(true);
    setShortcut(Qt::Key_F9);
    setShortcutContext(Qt::ApplicationShortcut);
    setAutoRepeat(false);
    connect(this, &QAction::toggled, this, [this](bool isOn) { isOn ? enlarge() : goBack(); });
}

Presentation::~Presentation() {
    if (isChecked()) {
        setMagnification(1);
        QApplication::setFont(usualFont_);
    }
}

void Presentation::save(QSettings& settings) const {
    settings.setValue(settingKey, isChecked());
}

void Presentation::restore(const QSettings& settings) {
    setChecked(settings.value(settingKey).toBool());
}

void Presentation::enlarge() {
    usualFont_ = QApplication::font();
    // Larger text pushes the panels apart, and they would not come back by themselves.
    restoreLayout_ = [this, size = window_.size(), state = window_.saveState(),
                      arrangement = arrangementOf(window_)] {
        finishLayouts();
        if (!window_.isMaximized() && !window_.isFullScreen()) {
            window_.resize(size);
        }
        if (arrangement == arrangementOf(window_)) {
            window_.restoreState(state);
        }
    };
    std::vector<std::pair<QPointer<QWidget>, QSize>> limits;
    for (QWidget* widget : widgetsInnermostFirst()) {
        limits.emplace_back(widget, widget->maximumSize());
        enlargeOwnFont(*widget);
    }
    undoSteps_.emplace_back([usual = QToolTip::font()] { QToolTip::setFont(usual); });
    magnify(lineFactor, enlarged(usualFont_));
    QToolTip::setFont(QApplication::font());
    for (const auto& [widget, limit] : limits) {
        // Some follow the font by themselves.
        if (widget && widget->maximumSize() == limit) {
            enlargeOwnSizes(*widget);
        }
    }
    for (QToolBar* bar : window_.findChildren<QToolBar*>()) {
        makeRoomIn(*bar);
    }
}

void Presentation::enlargeOwnFont(QWidget& widget) {
    if (widget.testAttribute(Qt::WA_SetFont) && (widget.font().resolveMask() & QFont::SizeResolved) != 0) {
        undoSteps_.push_back(enlargeValue(widget, &QWidget::font, &QWidget::setFont));
    }
}

// Sizes that were worked out from the font when the widget was made do not follow it.
void Presentation::enlargeOwnSizes(QWidget& widget) {
    const auto isFixed = [](int least, int most) { return least == most && least > 0; };
    if (isFixed(widget.minimumWidth(), widget.maximumWidth())) {
        undoSteps_.push_back(enlargeValue(widget, &QWidget::maximumWidth, &QWidget::setFixedWidth));
    }
    if (isFixed(widget.minimumHeight(), widget.maximumHeight())) {
        undoSteps_.push_back(enlargeValue(widget, &QWidget::maximumHeight, &QWidget::setFixedHeight));
    }
    if (auto* rows = qobject_cast<QHeaderView*>(&widget);
        rows != nullptr && rows->orientation() == Qt::Vertical) {
        undoSteps_.push_back(
            enlargeValue(*rows, &QHeaderView::defaultSectionSize, &QHeaderView::setDefaultSectionSize));
    }
}

// Buttons with an icon drop their words, or the speed would be pushed out of the bar.
void Presentation::makeRoomIn(QToolBar& bar) {
    undoSteps_.push_back(enlargeValue(bar, &QToolBar::iconSize, &QToolBar::setIconSize));
    for (QAction* action : bar.actions()) {
        if (!action->icon().isNull()) {
            undoSteps_.emplace_back([held = QPointer(action), usual = action->priority()] {
                if (held) {
                    held->setPriority(usual);
                }
            });
            action->setPriority(QAction::LowPriority);
        }
    }
}

void Presentation::goBack() {
    magnify(1, usualFont_);
    for (const auto& undo : std::exchange(undoSteps_, {})) {
        undo();
    }
    restoreLayout_();
}

} // namespace axon::views
