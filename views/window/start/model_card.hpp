#pragma once

#include "views/window/start/catalogue.hpp"

#include <QAbstractButton>
#include <QPixmap>

#include <memory>

namespace axon::views {

struct Thumbnail;

// A model in the gallery: its picture, title and description, and what it comes with.
class ModelCard : public QAbstractButton {
    Q_OBJECT

public:
    ModelCard(Listing listing, QWidget* parent);

    void setThumbnail(std::shared_ptr<const Thumbnail> thumbnail);

    [[nodiscard]] const Listing& listing() const { return listing_; }
    // Its lesson's question, or else its name.
    [[nodiscard]] QString title() const { return listing_.lesson.isEmpty() ? listing_.name : listing_.lesson; }
    [[nodiscard]] bool hasThumbnail() const { return thumbnail_ != nullptr; }
    // Whether it has each of the words somewhere.
    [[nodiscard]] bool matches(const QStringList& words) const;
    [[nodiscard]] QRect pictureArea() const;
    [[nodiscard]] int heightForWidth(int width) const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    [[nodiscard]] QString fault() const;
    [[nodiscard]] QString form() const;
    [[nodiscard]] QColor topicColour() const;
    void describe();
    void paintPicture(QPainter& painter);
    void paintWords(QPainter& painter) const;

    Listing listing_;
    std::shared_ptr<const Thumbnail> thumbnail_;
    QPixmap picture_;
};

} // namespace axon::views
