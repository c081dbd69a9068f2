#include "views/representations/figure_view.hpp"

#include "views/common/theme.hpp"

#include <QAbstractItemModel>
#include <QMouseEvent>
#include <QPainter>
#include <utility>

namespace axon::views {
namespace {

constexpr int margin = 8;

class NumbersModel : public QAbstractTableModel {
public:
    NumbersModel(std::shared_ptr<const Figure> figure, QObject* parent)
        : QAbstractTableModel(parent), figure_(std::move(figure)) {}

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(figure_->numbers.rows.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(figure_->numbers.columns.size());
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const bool wanted = index.isValid() && (role == Qt::DisplayRole || role == Qt::EditRole);
        return wanted ? QVariant(figure_->numbers.values.at(index.row(), index.column())) : QVariant();
    }
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        const QStringList& names =
            orientation == Qt::Vertical ? figure_->numbers.rows : figure_->numbers.columns;
        return role == Qt::DisplayRole ? QVariant(names.value(section)) : QVariant();
    }

private:
    std::shared_ptr<const Figure> figure_;
};

} // namespace

FigureView::FigureView(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void FigureView::setFigure(std::shared_ptr<const Figure> figure) {
    figure_ = std::move(figure);
    message_.clear();
    delete numbers_;
    numbers_ = figure_ == nullptr ? nullptr : new NumbersModel(figure_, this);
    setAccessibleName(figure_ == nullptr ? QString() : figure_->title);
    emit pointedAt({});
    update();
}

void FigureView::setMessage(const QString& message) {
    setFigure(nullptr);
    message_ = message;
}

void FigureView::setPicked(std::optional<UnitRef> unit) {
    if (std::exchange(picked_, unit) != unit) {
        update();
    }
}

QString FigureView::subtitle() const {
    return figure_ == nullptr ? QString() : (figure_->moment + ". " + figure_->notes.join(' ')).trimmed();
}

QRect FigureView::subtitleBox() const {
    const QRect room = rect().adjusted(margin, margin / 2 + fontMetrics().height(), -margin, 0);
    return {room.topLeft(),
            QSize(room.width(), fontMetrics().boundingRect(room, Qt::TextWordWrap, subtitle()).height())};
}

Figure::Page FigureView::page() const {
    return {rect().adjusted(0, subtitleBox().bottom() + margin / 2, 0, 0), font(), palette(), picked_};
}

void FigureView::paint(QPainter& painter) const {
    painter.fillRect(rect(), palette().base());
    painter.setFont(font());
    painter.setPen(quietTextColor(palette()));
    if (figure_ == nullptr) {
        painter.drawText(rect().adjusted(margin, 0, -margin, 0), int(Qt::AlignCenter) | Qt::TextWordWrap,
                         message_);
        return;
    }
    painter.drawText(subtitleBox(), Qt::TextWordWrap, subtitle());
    figure_->paint(painter, page());
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(margin, margin / 2 + fontMetrics().ascent(),
                     QFontMetrics(bold).elidedText(figure_->title, Qt::ElideRight, width() - 2 * margin));
}

void FigureView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paint(painter);
}

Figure::Spot FigureView::spotAt(QPointF position) const {
    return figure_ == nullptr ? Figure::Spot() : figure_->spotAt(position, page());
}

void FigureView::mouseMoveEvent(QMouseEvent* event) {
    const Figure::Spot spot = spotAt(event->position());
    setCursor(spot.unit ? Qt::PointingHandCursor : Qt::ArrowCursor);
    emit pointedAt(spot.text);
}

void FigureView::mousePressEvent(QMouseEvent* event) {
    if (const auto unit = spotAt(event->position()).unit; unit && event->button() == Qt::LeftButton) {
        emit unitClicked(*unit);
    }
}

void FigureView::leaveEvent(QEvent* /*event*/) {
    emit pointedAt({});
}

} // namespace axon::views
