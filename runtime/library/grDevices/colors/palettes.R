# Sequences of colours.

.steps <- function(from, to, n) seq(from, to, length.out = n)

# `stretches` are lists of hue, saturation and value.
.hsvPalette <- function(n, alpha, rev, ...) {
  if (n < 1L) return(character())
  codes <- unlist(lapply(list(...), function(stretch) {
    .colorCodes("hsv", stretch[[1L]], stretch[[2L]], stretch[[3L]], alpha)
  }))
  if (rev) base::rev(codes) else codes
}

#' Colours around the circle of hues.
rainbow <- function(n, s = 1, v = 1, start = 0, end = max(1, n - 1) / n, alpha = NULL, rev = FALSE) {
  .hsvPalette(n, alpha, rev, list(.steps(start, end + (start > end), n) %% 1, s, v))
}

#' Colours from red through yellow towards white.
heat.colors <- function(n, alpha = NULL, rev = FALSE) {
  pale <- n %/% 4
  .hsvPalette(n, alpha, rev, list(.steps(0, 1 / 6, n - pale), 1, 1), list(1 / 6, 1 - (seq_len(pale) - 0.5) / pale, 1))
}

#' Colours from green through yellow and brown to white.
terrain.colors <- function(n, alpha = NULL, rev = FALSE) {
  low <- n %/% 2
  upper <- function(from, to) .steps(from, to, n - low + 1)[-1L]
  .hsvPalette(n, alpha, rev, list(.steps(4 / 12, 2 / 12, low), 1, .steps(0.65, 0.9, low)),
              list(upper(2 / 12, 0), upper(1, 0), upper(0.9, 0.95)))
}

#' Colours from blue through green to yellow.
topo.colors <- function(n, alpha = NULL, rev = FALSE) {
  third <- n %/% 3
  .hsvPalette(n, alpha, rev, list(.steps(43 / 60, 31 / 60, n - 2 * third), 1, 1),
              list(.steps(23 / 60, 11 / 60, third), 1, 1), list(.steps(10 / 60, 6 / 60, third), .steps(1, 0.3, third), 1))
}

#' Colours from cyan through white to magenta.
cm.colors <- function(n, alpha = NULL, rev = FALSE) {
  half <- n %/% 2
  tints <- seq_len(half) / (2 * half)
  .hsvPalette(n, alpha, rev, list(1 / 2, c(base::rev(tints), if (n %% 2 == 1) 0), 1), list(10 / 12, tints, 1))
}

#' Greys that look evenly spaced.
gray.colors <- function(n, start = 0.3, end = 0.9, gamma = 2.2, alpha = NULL, rev = FALSE) {
  codes <- gray(.steps(start^gamma, end^gamma, n)^(1 / gamma), alpha)
  if (rev) base::rev(codes) else codes
}

#' Greys that look evenly spaced, as `gray.colors` gives them.
grey.colors <- gray.colors

# Paths through HCL space, from Zeileis and others (2020), Journal of Statistical Software 96(1). Each has hue,
# chroma and luminance at both ends, the powers that bend chroma and luminance, and any peak of chroma between.
.hclPaths <- list(
  qualitative = list(
    "Pastel 1" = c(35, 85), "Dark 2" = c(50, 60), "Dark 3" = c(80, 60), "Set 2" = c(60, 70)),
  sequential = list(
    Grays = c(0, 0, 0, 0, 10, 98, 1.3, 1.3), "Light Grays" = c(0, 0, 0, 0, 30, 90, 1.5, 1.5),
    "Blues 2" = c(260, 260, 80, 0, 30, 90, 1.5, 1.5), "Purples 2" = c(270, 270, 70, 0, 25, 95, 1.2, 1.2),
    "Reds 2" = c(10, 10, 85, 0, 25, 95, 1.3, 1.3), "Greens 2" = c(135, 135, 45, 0, 35, 95, 1.3, 1.3),
    "Purple-Blue" = c(300, 200, 60, 0, 25, 95, 0.7, 1.3), "Red-Purple" = c(10, -80, 80, 5, 25, 95, 0.7, 1.3),
    "Red-Blue" = c(0, -100, 80, 40, 40, 75, 1, 1), "Purple-Orange" = c(-83, 20, 65, 18, 32, 90, 0.5, 1),
    "Blue-Yellow" = c(265, 80, 60, 10, 25, 95, 0.7, 2), "Green-Yellow" = c(140, 80, 50, 10, 40, 97, 0.7, 1.8),
    "Red-Yellow" = c(10, 85, 80, 10, 25, 95, 0.4, 1.3), Heat = c(0, 90, 80, 30, 30, 90, 0.2, 2),
    "Heat 2" = c(0, 90, 100, 30, 50, 90, 0.2, 1), Terrain = c(130, 0, 80, 0, 60, 95, 0.1, 1),
    "Terrain 2" = c(130, 30, 65, 0, 45, 90, 0.5, 1.5), Viridis = c(300, 75, 40, 95, 15, 90, 1, 1.1),
    Plasma = c(-100, 100, 60, 100, 15, 95, 2, 0.9), Inferno = c(-100, 85, 0, 65, 1, 98, 1.1, 0.9, 130),
    YlOrRd = c(5, 85, 75, 40, 25, 99, 1.6, 1.3, 180), Blues = c(260, 220, 45, 5, 25, 98, 1.2, 1.3, 75),
    Reds = c(0, 35, 65, 5, 20, 97, 1.1, 1.3, 150), Greens = c(135, 115, 35, 5, 25, 98, 1, 1.5, 70),
    YlGnBu = c(270, 90, 40, 25, 15, 99, 2, 1.5, 90), Oranges = c(20, 55, 70, 10, 30, 97, 1.2, 1.3, 150)),
  diverging = list(
    "Blue-Red" = c(260, 0, 80, 0, 30, 90, 1.5, 1.5), "Blue-Red 2" = c(260, 0, 100, 0, 50, 90, 1, 1),
    "Blue-Red 3" = c(255, 12, 50, 0, 20, 97, 1, 1.3, 80), "Red-Green" = c(340, 128, 60, 0, 30, 97, 0.8, 1.5, 80),
    "Purple-Green" = c(300, 128, 30, 0, 20, 95, 1, 1.4, 65), "Green-Orange" = c(130, 43, 100, 0, 70, 90, 1, 1),
    "Cyan-Magenta" = c(180, 330, 59, 0, 75, 95, 1.5, 1.5), Tropic = c(195, 325, 70, 0, 55, 95, 1, 1)))

#' The names of the palettes that `hcl.colors` has.
hcl.pals <- function(type = NULL) {
  types <- if (is.null(type)) names(.hclPaths) else match.arg(type, names(.hclPaths))
  unlist(lapply(.hclPaths[types], names), use.names = FALSE)
}

# `strength` is 1 at the path's first end.
.chromaAlong <- function(path, strength) {
  bent <- strength^path[7L]
  if (length(path) < 9L) return(path[4L] + (path[3L] - path[4L]) * bent)
  peak <- 1 / (1 + abs(path[9L] - path[3L]) / abs(path[9L] - path[4L]))
  approx(c(0, peak, 1), path[c(4L, 9L, 3L)], bent)$y
}

#' Colours that are evenly spaced to the eye.
hcl.colors <- function(n, palette = "viridis", alpha = NULL, rev = FALSE, fixup = TRUE) {
  which <- pmatch(.paletteKey(palette), .paletteKey(hcl.pals()))
  if (is.na(which)) stop(gettextf("the palette '%s' is not among those of hcl.pals()", palette))
  if (n < 1L) return(character())
  path <- unlist(.hclPaths, recursive = FALSE)[[which]]
  type <- rep(names(.hclPaths), lengths(.hclPaths))[which]
  codes <- if (type == "qualitative") {
    .colorCodes("hcl", 360 * (seq_len(n) - 1) / n, path[1L], path[2L], alpha, fixup)
  } else {
    along <- .steps(1, if (type == "diverging") -1 else 0, n)
    hue <- if (type == "diverging") ifelse(along > 0, path[1L], path[2L]) else path[2L] + (path[1L] - path[2L]) * along
    luminance <- path[6L] + (path[5L] - path[6L]) * abs(along)^path[8L]
    .colorCodes("hcl", hue, .chromaAlong(path, abs(along)), luminance, alpha, fixup)
  }
  if (rev) base::rev(codes) else codes
}
