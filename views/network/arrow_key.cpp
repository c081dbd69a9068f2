#include "views/network/arrow_key.hpp"

#include "views/base/magnification.hpp"
#include "views/base/text.hpp"
#include "views/network/arrow_painting.hpp"
#include "views/network/layer_links.hpp"

#include <QFontInfo>
#include <QPainter>

#include <cmath>
#include <numeric>

namespace axon::views {
namespace {

constexpr double sampleLength = 22;
constexpr double afterSample = 4;
constexpr double afterEntry = 10;

struct Sample {
    QString name;
    ArrowLook look;
    double width = 0;
    bool isFirstLink = false;
};

using KeyRow = std::vector<Sample>;

double widthOf(const KeyRow& samples) {
    return std::accumulate(samples.begin(), samples.end(), 0.0,
                           [](double sum, const Sample& sample) { return sum + sample.width; });
}

// It gives way to the network in a view that is small for its text.
QFont keyFont(const SceneStyle& style, QSize view) {
    QFont font = style.font;
    const int usual = QFontInfo(font).pixelSize();
    font.setPixelSize(std::clamp(view.width() / 40, std::min(usual, std::max(11, usual * 3 / 4)), usual));
    return font;
}

std::vector<Sample> samplesOf(const Frame& frame, const SceneStyle& style, const QFontMetricsF& metrics) {
    std::vector<Sample> samples;
    const auto add = [&](const QString& name, const ArrowLook& look) {
        if (std::ranges::count(samples, name, &Sample::name) == 0) {
            samples.push_back(
                {name, look,
                 std::ceil(sampleLength + afterSample + metrics.horizontalAdvance(name) + afterEntry)});
        }
    };
    for (const auto& [type, name] : {std::pair(PathType::Forward, Scene::tr("forward")),
                                     {PathType::Back, Scene::tr("back")},
                                     {PathType::Lateral, Scene::tr("lateral")},
                                     {PathType::Inhib, Scene::tr("inhibitory")},
                                     {PathType::Modulatory, Scene::tr("modulatory")}}) {
        for (size_t path = 0; path < frame.outline->model.paths.size(); ++path) {
            if (shownTypeOf(frame, path) == type) {
                add(name, lookOf(type, style));
                break;
            }
        }
    }
    const size_t paths = samples.size();
    std::vector<LayerLink> links = layerLinksOf(frame);
    std::ranges::stable_sort(links, {}, &LayerLink::effect);
    for (const LayerLink& link : links) {
        add(toQt(link.name), lookOf(link.effect, style));
    }
    if (paths < samples.size()) {
        samples[paths].isFirstLink = true;
    }
    return samples;
}

// The first row allows for a colour bar of the usual length, so that the network stays put as that changes.
std::vector<KeyRow> keyRows(const Frame& frame, const SceneStyle& style, QSize view) {
    const double line = QFontMetricsF(style.font).height();
    const bool mayOverflow = view.height() > 12 * line && !layerLinksOf(frame).empty();
    double room = view.width() - std::min(view.width() / 4, 160) - 4 * line - 35;
    std::vector<KeyRow> rows(1);
    const std::vector<Sample> samples = samplesOf(frame, style, QFontMetricsF(keyFont(style, view)));
    double rest = widthOf(samples);
    for (const Sample& sample : samples) {
        // The links stay together if they can.
        if (mayOverflow && (sample.isFirstLink && rows.size() == 1 ? rest : sample.width) > room) {
            rows.emplace_back();
            room = view.width() - 4;
        }
        rows.back().push_back(sample);
        room -= sample.width;
        rest -= sample.width;
    }
    return rows;
}

double keyRowHeight(const SceneStyle& style, QSize view) {
    return std::ceil(QFontMetricsF(keyFont(style, view)).height()) + 3;
}

template <class Visit>
void forEachSample(const Scene& scene, const Visit& visit) {
    QRectF row = scene.barArea();
    for (const KeyRow& samples : keyRows(scene.frame(), scene.style(), scene.size())) {
        double left = row.right() - widthOf(samples);
        for (const Sample& sample : samples) {
            visit(sample, QRectF(left, row.top(), sample.width, row.height()));
            left += sample.width;
        }
        const double tuck = row == scene.barArea() ? 3 : 0; // into the bar's margin
        row = {row.left(), row.bottom() - tuck, row.width(), keyRowHeight(scene.style(), scene.size())};
    }
}

} // namespace

double keyOverflowHeight(const Frame& frame, const SceneStyle& style, QSize view) {
    return static_cast<double>(keyRows(frame, style, view).size() - 1) * keyRowHeight(style, view);
}

std::vector<KeyEntry> keyEntriesOf(const Scene& scene) {
    std::vector<KeyEntry> entries;
    forEachSample(scene, [&](const Sample& sample, const QRectF& box) {
        entries.push_back({sample.name, box});
    });
    return entries;
}

void paintArrowKey(QPainter& painter, const Scene& scene, double barEnd) {
    painter.setFont(keyFont(scene.style(), scene.size()));
    forEachSample(scene, [&](const Sample& sample, const QRectF& box) {
        if (box.top() == scene.barArea().top() && box.left() < barEnd) {
            return;
        }
        const QPointF start(box.left(), std::round(box.center().y()));
        paintArrow(painter, {start, start + QPointF(sampleLength, 0)}, sample.look,
                   std::min(magnification(), 1.2));
        painter.setPen(scene.style().faint);
        painter.drawText(box.adjusted(sampleLength + afterSample, 0, 0, 0), Qt::AlignVCenter, sample.name);
    });
}

} // namespace axon::views
