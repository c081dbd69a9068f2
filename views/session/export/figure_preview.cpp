#include "views/session/export/figure_preview.hpp"

#include "views/base/fields.hpp"
#include "views/base/theme.hpp"
#include "views/session/export/figure_file.hpp"

#include <QPainter>

namespace axon::views {

FigurePreview::FigurePreview(QWidget* parent) : QWidget(parent) {
    nameWidget(this, "figurePreview", tr("Preview"));
    setMinimumSize(320, 240);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void FigurePreview::setPage(Artwork artwork, PageSetup setup) {
    artwork_ = std::move(artwork);
    setup_ = std::move(setup);
    image_ = {};
    update();
}

void FigurePreview::paintEvent(QPaintEvent* /*event*/) {
    constexpr int border = 16;
    QRect page({}, setup_.room()
                       .scaled(size() - 2 * QSize(border, border), Qt::KeepAspectRatio)
                       .toSize()
                       .expandedTo({1, 1}));
    page.moveCenter(rect().center());
    if (const QSize pixels = page.size() * devicePixelRatioF(); artwork_.paint && image_.size() != pixels) {
        image_ = figureImage(artwork_, setup_, pixels);
    }
    const QColor ground =
        blend(palette().color(QPalette::Window), palette().color(QPalette::WindowText), 0.12F);
    QPainter painter(this);
    painter.fillRect(rect(), ground);
    painter.fillRect(page.adjusted(-1, -1, 1, 1), blend(ground, palette().color(QPalette::WindowText), 0.25F));
    painter.setOpacity(isEnabled() ? 1 : 0.4);
    painter.drawImage(page, image_);
}

} // namespace axon::views
