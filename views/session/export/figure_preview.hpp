#pragma once

#include "views/charts/artwork.hpp"
#include "views/session/export/page_setup.hpp"

#include <QWidget>

namespace axon::views {

// Shows a page as it will be saved, as large as there is room for.
class FigurePreview : public QWidget {
public:
    explicit FigurePreview(QWidget* parent);

    void setPage(Artwork artwork, PageSetup setup);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Artwork artwork_;
    PageSetup setup_;
    QImage image_; // null if it has to be drawn again
};

} // namespace axon::views
