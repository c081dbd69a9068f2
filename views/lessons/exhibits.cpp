#include "views/lessons/exhibits.hpp"

#include "views/base/text.hpp"
#include "views/charts/figure_view.hpp"
#include "views/charts/plot_artwork.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/charts/table_artwork.hpp"
#include "views/network/net_view.hpp"
#include "views/observe/logs/test_panel.hpp"
#include "views/session/export/figure_file.hpp"
#include "views/session/export/view_content.hpp"
#include "views/session/panel.hpp"
#include "views/session/pins.hpp"
#include "views/session/run_archive.hpp"
#include "views/session/settings/provenance.hpp"

#include <QTableView>

#include <algorithm>

namespace axon::views {
namespace {

constexpr int paperWidth = 680;
constexpr int mostRows = 30;

Exhibit exhibitOf(const QString& title, const QString& settings, const Artwork& artwork) {
    return {.title = title, .settings = settings, .png = pngBytes(figureImage(artwork, 3))};
}

Artwork ofPaperWidth(Artwork artwork, int height) {
    artwork.usual = {paperWidth, height};
    return artwork;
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

QString learningCaption(Session& session) {
    constexpr int mostNamed = 6;
    const RunBook& book = RunArchive::of(session).book();
    QStringList parts;
    QStringList faint;
    for (const RunRecord& run : book.runs()) {
        if (run.isShown && run.epochCount > 0) {
            const QString settings = Provenance::of(session).ofRun(run.number);
            (run.number == book.current() ? parts : faint)
                << (settings.isEmpty() ? QObject::tr("run %1").arg(toQt(run.name)) : settings);
        }
    }
    if (const auto more = faint.size() - mostNamed; more > 0) {
        faint = QStringList{QObject::tr("%1 others").arg(more)} + faint.last(mostNamed);
    }
    if (!faint.empty()) {
        parts << QObject::tr("Faint, unless the legend names them, are the earlier runs: %1")
                     .arg(faint.join(" | "));
    }
    return parts.join(". ");
}

// What the panel's picture was made with, and what its legend leaves unsaid.
QString captionOf(Session& session, const Panel& panel, const Plot& plot = {}) {
    if (const std::optional<QString> own = panel.madeWith()) {
        return *own;
    }
    const Provenance& provenance = Provenance::of(session);
    const QString name = panel.objectName();
    QString caption =
        name == "learningCurve" || name == "logs" ? learningCaption(session) : provenance.ofTrial();
    if (name == "scope") {
        const Interval cycles = plot.xRange();
        caption =
            provenance.ofCycles({static_cast<int64_t>(cycles.low) + 1, static_cast<int64_t>(cycles.high)});
        for (const auto& [style, meaning] :
             {std::pair(Plot::Series::Style::Scatter, QObject::tr(". Dots: spikes")),
              std::pair(Plot::Series::Style::Line, QObject::tr(". Faint: the held trace"))}) {
            const auto isSuch = [style = style](const Plot::Series& one) {
                return one.faint && one.style == style;
            };
            caption += std::ranges::any_of(plot.series, isSuch) ? meaning : QString();
        }
    } else if (name == "raster") {
        caption = provenance.ofCycles({1, session.frame()->progress.elapsedCycles});
    }
    if (plot.cursor) {
        caption += name == "health" ? QObject::tr(". Upright line: the picked unit")
                                    : QObject::tr(". Upright line: the time cursor");
    }
    return caption;
}

std::optional<ExhibitSource> testSource(const TestPanel& panel, Session& session) {
    const QTableView* table = &panel.table();
    const int rows = table->model()->rowCount();
    const std::optional<Artwork> artwork = tableArtwork(*table);
    if (!artwork) {
        return std::nullopt;
    }
    QStringList parts{panel.summary()};
    // With the headings, and a line that counts the rows left out.
    const int height = (std::min(rows, mostRows) + 2) * tableRowHeight + tableRowHeight / 2;
    parts << Provenance::of(session).latestTest().value_or(Provenance::Test()).settings;
    const Exhibit exhibit =
        exhibitOf(panel.windowTitle(), parts.join(' ').trimmed(), ofPaperWidth(*artwork, height));
    return ExhibitSource{exhibit.title, [exhibit] { return exhibit; }};
}

// One epoch is no curve.
bool isWorthShowing(const Plot& plot, const Panel& panel) {
    return plot.hasPoints() &&
           (panel.objectName() != "learningCurve" ||
            std::ranges::any_of(plot.series, [](const Plot::Series& each) { return each.points.size() > 1; }));
}

std::optional<ExhibitSource> sourceOf(Panel& panel, Session& session) {
    const QString name = panel.objectName();
    const bool isBehind = !isInSight(panel);
    if (isBehind && !QStringList{"scope", "learningCurve", "curves", "testResults"}.contains(name)) {
        return std::nullopt;
    }
    if (isBehind) {
        panel.bringUpToDate();
    }
    if (const auto* tests = qobject_cast<const TestPanel*>(&panel)) {
        return testSource(*tests, session);
    }
    const QString title = titleOf(session, panel);
    for (const PlotWidget* plot : panel.findChildren<PlotWidget*>()) {
        if (plot->isVisibleTo(&panel) && isWorthShowing(plot->plot(), panel)) {
            return ExhibitSource{
                title, [title, caption = captionOf(session, panel, plot->plot()), shown = plot->plot()] {
                    return exhibitOf(title, caption, ofPaperWidth(plotArtwork(shown), 250));
                }};
        }
    }
    const auto* figure = panel.findChild<FigureView*>();
    const bool drawsItself = QStringList{"gating", "memory", "prediction", "raster"}.contains(name);
    if (drawsItself ? session.frame()->progress.elapsedCycles > 0
                    : figure != nullptr && figure->figure() != nullptr) {
        return ExhibitSource{title, [&session, &panel, title] {
                                 return exhibitOf(title, captionOf(session, panel), artworksOf(panel).front());
                             }};
    }
    return std::nullopt;
}

} // namespace

std::vector<ExhibitSource> exhibitSources(Session& session, const LessonViews& views) {
    std::vector<ExhibitSource> sources{{QObject::tr("Network"), [&session, network = views.network] {
                                            const QString caption = Provenance::of(session).ofTrial();
                                            return exhibitOf(QObject::tr("Network"), caption,
                                                             artworksOf(*network).front());
                                        }}};
    for (Panel* panel : views.window->findChildren<Panel*>()) {
        if (auto source = sourceOf(*panel, session)) {
            sources.push_back(std::move(*source));
        }
    }
    return sources;
}

std::vector<Exhibit> currentPlots(Session& session, QWidget& window) {
    std::vector<Exhibit> plots;
    for (Panel* panel : window.findChildren<Panel*>()) {
        const bool suits = panel->objectName() != "learningCurve" || learns(*session.frame()->params);
        if (const auto source = suits ? sourceOf(*panel, session) : std::nullopt) {
            plots.push_back(source->take());
        }
    }
    return plots;
}

} // namespace axon::views
