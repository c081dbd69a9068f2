#include "views/health/weight_pictures.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/cell_painting.hpp"
#include "views/charts/colour_map.hpp"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <cmath>

namespace axon::views {
namespace {

constexpr int picturesPerRow = 2;
constexpr int tileGap = 5;
constexpr int keyWidth = 44;
constexpr int wordsWidth = 110;

} // namespace

WeightPictures::WeightPictures(QWidget* parent) : QWidget(parent) {
    setObjectName("unitWeights");
    setAccessibleName(tr("Incoming weights"));
}

void WeightPictures::setPictures(std::vector<Picture> pictures) {
    pictures_ = std::move(pictures);
    strongest_ = 1;
    for (const Picture& picture : pictures_) {
        for (const float weight : picture.weights) {
            strongest_ = std::fmax(strongest_, std::abs(weight));
        }
    }
    const int rows = (static_cast<int>(pictures_.size()) + picturesPerRow - 1) / picturesPerRow;
    setFixedHeight(rows * (gridSide_ + tileGap));
    update();
}

QRect WeightPictures::tileOf(int index) const {
    const int columns = std::clamp(static_cast<int>(pictures_.size()), 1, picturesPerRow);
    const int tileWidth = (width() - keyWidth) / columns;
    return {index % columns * tileWidth, index / columns * (gridSide_ + tileGap), tileWidth - tileGap,
            gridSide_};
}

QRect WeightPictures::gridOf(int index) const {
    const Shape& shape = pictures_.at(index).shape;
    const QSize size =
        QSize(shape.pictureColumns(), shape.pictureRows()).scaled(gridSide_, gridSide_, Qt::KeepAspectRatio);
    return {tileOf(index).topLeft(), size.expandedTo({tileGap, tileGap})};
}

QImage WeightPictures::imageOf(const Picture& picture) const {
    const ColourMap& colours = ColourMap::forPalette(palette());
    const Shape& shape = picture.shape;
    QImage image(shape.pictureColumns(), shape.pictureRows(), QImage::Format_ARGB32);
    image.fill(Qt::transparent);
    for (int unit = 0; unit < shape.size(); ++unit) {
        if (const float weight = picture.weights[unit]; !std::isnan(weight)) {
            image.setPixel(shape.pictureColumnOf(unit), shape.pictureRows() - 1 - shape.pictureRowOf(unit),
                           colours.at((picture.inhibits ? -weight : weight) / strongest_) | 0xff000000U);
        }
    }
    return image;
}

void WeightPictures::paintKey(QPainter& painter) const {
    constexpr int barWidth = 8;
    const QRect key(width() - keyWidth, 0, keyWidth, gridSide_);
    QImage bar(1, gridSide_, QImage::Format_RGB32);
    for (int y = 0; y < gridSide_; ++y) {
        const float strength = 1 - static_cast<float>(y) / (gridSide_ - 1);
        bar.setPixel(0, y, ColourMap::forPalette(palette()).at(strength));
    }
    paintCells(painter, QRectF(key.left(), 0, barWidth, gridSide_), bar);
    const QRect labels = key.adjusted(barWidth + 3, 0, 0, 0);
    painter.setPen(quietTextColor(palette()));
    painter.drawText(labels, Qt::AlignTop, QString::number(strongest_, 'g', 2));
    painter.drawText(labels, Qt::AlignVCenter, "Wt");
    painter.drawText(labels, Qt::AlignBottom, "0");
}

void WeightPictures::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paint(painter);
}

std::optional<Artwork> WeightPictures::artwork() const {
    if (pictures_.empty()) {
        return std::nullopt;
    }
    constexpr int leastWidth = 380;
    Artwork artwork{.paint =
                        [pictures = pictures_](QPainter& painter, QSizeF size, const QPalette& palette,
                                               const Captions& captions) {
                            WeightPictures copy(nullptr);
                            copy.setFont(painter.font());
                            copy.setPalette(palette);
                            copy.setPictures(pictures);
                            for (int index = 0; Picture & picture : copy.pictures_) {
                                picture.name = captions.legend.value(index++);
                            }
                            const auto count = static_cast<int>(pictures.size());
                            const int rows = (count + picturesPerRow - 1) / picturesPerRow;
                            copy.resize(size.toSize());
                            copy.gridSide_ = std::min(size.toSize().height() / rows - tileGap,
                                                      copy.tileOf(0).width() - wordsWidth);
                            copy.paint(painter);
                        },
                    .least = QSize(leastWidth, height())};
    for (const Picture& picture : pictures_) {
        artwork.captions.legend << picture.name;
    }
    return artwork;
}

void WeightPictures::paint(QPainter& painter) const {
    for (int index = 0; index < std::ssize(pictures_); ++index) {
        const Picture& picture = pictures_[index];
        const QRect grid = gridOf(index);
        paintCells(painter, grid, imageOf(picture));
        painter.setPen(quietTextColor(palette()));
        painter.drawRect(grid.adjusted(0, 0, -1, -1));
        const QRect words = tileOf(index).adjusted(grid.width() + tileGap, 0, 0, 0);
        painter.drawText(words.adjusted(0, fontMetrics().height(), 0, 0), Qt::TextWordWrap, picture.note);
        painter.setPen(palette().color(QPalette::WindowText));
        painter.drawText(words, Qt::TextSingleLine,
                         fontMetrics().elidedText(picture.name, Qt::ElideRight, words.width()));
    }
    if (!pictures_.empty()) {
        paintKey(painter);
    }
}

bool WeightPictures::event(QEvent* event) {
    if (const auto* help = dynamic_cast<QHelpEvent*>(event)) {
        for (int index = 0; index < std::ssize(pictures_); ++index) {
            if (tileOf(index).contains(help->pos())) {
                const Picture& picture = pictures_[index];
                QToolTip::showText(help->globalPos(),
                                   plainTooltip(tr("Weights from %1. %2").arg(picture.name, picture.note)),
                                   this);
                return true;
            }
        }
    }
    return QWidget::event(event);
}

} // namespace axon::views
