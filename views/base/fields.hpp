#pragma once

#include <QComboBox>

namespace axon::views {

// Its object name for tests and lessons, what a screen reader calls it, and its tooltip.
void nameWidget(QWidget* widget, const QString& objectName, const QString& accessibleName,
                const QString& tip = {});

// A list that is as wide as so many letters, however long its items are.
QComboBox* makeNarrowList(QWidget* parent, const QString& objectName, const QString& meaning, int letters);
// The choice stays if it is still there. Otherwise it is `fallback`, or else the first.
void refill(QComboBox& list, const QStringList& items, const QString& fallback = {});

} // namespace axon::views
