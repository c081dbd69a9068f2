#include "views/base/theme.hpp"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QMainWindow>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QSvgRenderer>
#include <QTabBar>
#include <QWidget>

#include <algorithm>
#include <array>

namespace axon::views {
namespace {

QPalette makePalette(const QColor& window, const QColor& base, const QColor& text, const QColor& accent) {
    QPalette palette(blend(window, Qt::white, 0.06F), window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, blend(text, window, 0.55F));
    }
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::AlternateBase, blend(base, text, 0.04F));
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::PlaceholderText, blend(text, base, 0.45F));
    palette.setColor(QPalette::Highlight, accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, blend(accent, text, 0.3F));
    return palette;
}

// What is left of the bar's width for each tab, once all have their names.
int spareWidthOfTab(const QTabBar& tabs) {
    int spare = tabs.width();
    for (int tab = 0; tab < tabs.count(); ++tab) {
        spare -= tabs.fontMetrics().size(Qt::TextShowMnemonic, tabs.tabText(tab)).width();
    }
    return spare / std::max(tabs.count(), 1);
}

// Fusion, since other styles ignore parts of a palette. It outlines a check box in a shade of the window's
// colour, which would not show in a dark theme.
class ThemedStyle : public QProxyStyle {
public:
    ThemedStyle() : QProxyStyle("fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        const auto* box = qstyleoption_cast<const QStyleOptionButton*>(option);
        const bool isBox = element == PE_IndicatorCheckBox || element == PE_IndicatorRadioButton;
        if (!isBox || box == nullptr || !isDark(box->palette)) {
            QProxyStyle::drawPrimitive(element, option, painter, widget);
            return;
        }
        QStyleOptionButton outlined = *box;
        outlined.palette.setColor(QPalette::Window, box->palette.color(QPalette::Text));
        QProxyStyle::drawPrimitive(element, &outlined, painter, widget);
    }

    // The panels' tabs close up before any of them scrolls out of sight.
    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        constexpr int leastTabPadding = 6;
        const int usual = QProxyStyle::pixelMetric(metric, option, widget);
        const auto* tabs = metric == PM_TabBarTabHSpace ? qobject_cast<const QTabBar*>(widget) : nullptr;
        if (tabs == nullptr || qobject_cast<const QMainWindow*>(tabs->parentWidget()) == nullptr) {
            return usual;
        }
        return std::min(usual, std::max(spareWidthOfTab(*tabs), leastTabPadding));
    }
};

class ThemedIconEngine : public QIconEngine {
public:
    explicit ThemedIconEngine(QByteArray svg) : svg_(std::move(svg)) {}

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QColor ink = QApplication::palette().color(QPalette::Active, QPalette::ButtonText);
        painter->save();
        painter->setOpacity(mode == QIcon::Disabled ? 0.35 : 1);
        QSvgRenderer(QByteArray(svg_).replace("currentColor", ink.name().toLatin1())).render(painter, rect);
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

    [[nodiscard]] QIconEngine* clone() const override { return new ThemedIconEngine(svg_); }

private:
    QByteArray svg_;
};

} // namespace

QStringList themeNames() {
    return {"system", "light", "dark"};
}

void applyTheme(Theme theme) {
    if (dynamic_cast<ThemedStyle*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new ThemedStyle);
    }
    switch (theme) {
    case Theme::System:
        QApplication::setPalette(QPalette());
        break;
    case Theme::Light:
        QApplication::setPalette(makePalette(QRgb(0xf0f1f3), Qt::white, QRgb(0x1c1f24), QRgb(0x2a72c0)));
        break;
    case Theme::Dark:
        QApplication::setPalette(makePalette(QRgb(0x2d3036), QRgb(0x1d1f23), QRgb(0xe4e6ea), QRgb(0x3478c4)));
        break;
    }
    // On the dark base, a menu would not stand out from the panels behind it.
    QPalette menus = QApplication::palette();
    if (isDark(menus)) {
        menus.setColor(QPalette::Base, menus.color(QPalette::Button));
    }
    QApplication::setPalette(menus, "QMenu");
    // A widget with a style sheet keeps the palette that it had when the sheet was set.
    QWidgetList styled = QApplication::allWidgets();
    styled.removeIf([](const QWidget* widget) { return widget->styleSheet().isEmpty(); });
    for (QWidget* widget : styled) {
        const QString sheet = widget->styleSheet();
        widget->setStyleSheet({});
        widget->setStyleSheet(sheet);
    }
}

QPalette paperPalette() {
    QPalette palette(Qt::white, Qt::white);
    palette.setColor(QPalette::Base, Qt::white);
    palette.setColor(QPalette::Text, Qt::black);
    palette.setColor(QPalette::WindowText, Qt::black);
    return palette;
}

bool isDark(const QPalette& palette) {
    return palette.color(QPalette::Base).lightness() < 128;
}

QColor blend(const QColor& from, const QColor& to, float share) {
    const auto mix = [share](float a, float b) { return a + (b - a) * share; };
    return QColor::fromRgbF(mix(from.redF(), to.redF()), mix(from.greenF(), to.greenF()),
                            mix(from.blueF(), to.blueF()));
}

QColor seriesColor(int index, const QPalette& palette) {
    // After Okabe and Ito's palette, darkened or lightened to suit the ground.
    constexpr std::array<QRgb, 8> onLight{0x0072b2, 0xe69f00, 0x009e73, 0xc8431b,
                                          0xb5589a, 0x45aee6, 0x333333, 0x8f8a00};
    constexpr std::array<QRgb, 8> onDark{0x56b4e9, 0xf2b53c, 0x2fc99a, 0xf5714a,
                                         0xdd8fc0, 0x7f8cf5, 0xdddddd, 0xf0e442};
    const bool dark = isDark(palette);
    const bool isHog = index % 2 == hogColor;
    const QColor ofHealth = QRgb(isHog ? (dark ? 0xc49bff : 0x6a2fb5) : (dark ? 0x868b94 : 0x858a92));
    const QColor hue = index < 0 ? ofHealth : (dark ? onDark : onLight).at(index % hueCount);
    const int shade = (index < 0 ? (-index - 1) / 2 : index / hueCount) % 3;
    if (shade == 0) {
        return hue;
    }
    const bool isNearText = index % hueCount == somaColor;
    return blend(hue, palette.color(shade == 1 && !isNearText ? QPalette::Text : QPalette::Base),
                 shade == 1 ? 0.35F : 0.45F);
}

QColor cursorColor(const QPalette& palette) {
    return QRgb(isDark(palette) ? 0xff2d95 : 0xe6007e);
}

QColor errorColor(const QPalette& palette) {
    return QRgb(isDark(palette) ? 0xff8a7a : 0xb3261e);
}

QColor warningColor(const QPalette& palette) {
    return QRgb(isDark(palette) ? 0xf2c14e : 0x8a5a00);
}

QColor quietTextColor(const QPalette& palette) {
    return blend(palette.color(QPalette::Text), palette.color(QPalette::Base), 0.32F);
}

QIcon themedIcon(const QString& name) {
    QFile file(":/icons/" + name + ".svg");
    return file.open(QIODevice::ReadOnly) ? QIcon(new ThemedIconEngine(file.readAll())) : QIcon();
}

} // namespace axon::views
