// The release that these headers belong to.

#ifndef BIJOU_VERSION_H_
#define BIJOU_VERSION_H_

#define BIJOU_VERSION_MAJOR 1
#define BIJOU_VERSION_MINOR 0
#define BIJOU_VERSION_PATCH 0

#endif  // BIJOU_VERSION_H_
