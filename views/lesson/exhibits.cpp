#include "views/lesson/exhibits.hpp"

#include "views/common/panel.hpp"
#include "views/common/text.hpp"
#include "views/controls/control_link.hpp"
#include "views/export/view_content.hpp"
#include "views/netview/net_view.hpp"
#include "views/plots/plot_widget.hpp"
#include "views/representations/figure_view.hpp"
#include "views/scope/pins.hpp"

#include <QBuffer>
#include <QPainter>

namespace axon::views {
namespace {

Exhibit exhibitOf(Session& session, const QString& title, const QImage& image) {
    QBuffer png;
    image.save(&png, "PNG");
    return {.title = title, .settings = settingsText(session), .png = png.data()};
}

QImage onPaper(const Plot& plot) {
    constexpr int scale = 3;
    const QRect bounds(0, 0, 680, 250);
    QFont font;
    font.setPixelSize(12);
    QImage image(bounds.size() * scale, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.scale(scale, scale);
    PlotPainter(plot, bounds, font, paperPalette()).paint(painter);
    return image;
}

QString titleOf(const Session& session, const Panel& panel) {
    const auto& picked = session.watch().picked;
    const bool isOfOneUnit = panel.objectName() == "scope" && picked && session.watch().pinned.empty();
    return panel.windowTitle() + (isOfOneUnit ? ", " + unitName(session.outline().model, *picked) : "");
}

// A dock behind a tab is moved out of the window.
bool isInSight(const QWidget& widget) {
    const QWidget* window = widget.window();
    return widget.isVisible() && window->rect().contains(widget.mapTo(window, widget.rect().center()));
}

void addSources(std::vector<ExhibitSource>& sources, Session& session, Panel& panel) {
    const QString title = titleOf(session, panel);
    for (const PlotWidget* plot : panel.findChildren<PlotWidget*>()) {
        if (plot->isVisible() && plot->plot().hasPoints()) {
            sources.push_back({title, [&session, title, shown = plot->plot()] {
                                   return exhibitOf(session, title, onPaper(shown));
                               }});
            return;
        }
    }
    const auto* figure = panel.findChild<FigureView*>();
    const bool drawsItself =
        QStringList{"gating", "memory", "prediction", "raster"}.contains(panel.objectName());
    if (drawsItself ? session.frame()->progress.elapsedCycles > 0
                    : figure != nullptr && figure->figure() != nullptr) {
        sources.push_back({title, [&session, &panel, title] {
                               return exhibitOf(session, title, pictureOf(panel, nullptr).image);
                           }});
    }
}

} // namespace

std::vector<ExhibitSource> exhibitSources(Session& session, QWidget& window) {
    auto* network = window.findChild<NetView*>();
    std::vector<ExhibitSource> sources{{QObject::tr("Network"), [&session, network] {
                                            const QImage scene = network->grabScene();
                                            return exhibitOf(session, QObject::tr("Network"), scene);
                                        }}};
    for (Panel* panel : window.findChildren<Panel*>()) {
        if (isInSight(*panel)) {
            addSources(sources, session, *panel);
        }
    }
    return sources;
}

std::vector<Exhibit> currentPlots(Session& session, QWidget& window) {
    std::vector<Exhibit> plots;
    for (Panel* panel : window.findChildren<Panel*>()) {
        const bool isMain = QStringList{"scope", "learningCurve", "curves"}.contains(panel->objectName());
        const bool isBehind = !isInSight(*panel);
        if (!panel->isVisible() || (isBehind && !isMain)) {
            continue;
        }
        if (isBehind) { // it is not kept up to date there
            panel->setInFront(true);
            panel->setInFront(false);
        }
        std::vector<ExhibitSource> sources;
        addSources(sources, session, *panel);
        for (const ExhibitSource& source : sources) {
            plots.push_back(source.take());
        }
    }
    return plots;
}

QString settingsText(Session& session) {
    const Model& model = session.outline().model;
    QStringList parts{QString("%1 (%2)").arg(toQt(model.name), toQt(model.algorithm))};
    for (const auto& [name, value] : controlValues(session)) {
        parts << toQt(name) + " = " + toQt(value);
    }
    parts << QObject::tr("seed %1").arg(session.frame()->seed);
    return parts.join("; ");
}

QPalette paperPalette() {
    QPalette palette(Qt::white, Qt::white);
    palette.setColor(QPalette::Base, Qt::white);
    palette.setColor(QPalette::Text, Qt::black);
    palette.setColor(QPalette::WindowText, Qt::black);
    return palette;
}

} // namespace axon::views
