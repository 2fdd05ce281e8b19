/** Reads the files beside it. It holds none of the user's words, so none can run as code. */
export const R_SCRIPT = String.raw`# Loads a Conformatch collection into R, superimposes its points, and plots a PCA of their shape.
# Run it with Rscript or source(). With geomorph installed, semilandmarks slide and missing points are estimated.
#
# It leaves these, where the collection has them:
#   specimens                   a row for each: its labels, and whether it was mirrored or a template
#   landmarks, pseudolandmarks  arrays of points x 3 x specimens, as geomorph and Morpho take them, all on one side
#   curves, surfaces            the sliders of the landmarks, for gpagen()
#   distances                   the Procrustes distances of the whole surfaces, as a dist
#   shapes, pca                 the superimposed landmarks (or else pseudolandmarks), and their prcomp()

folder <- local({
  sourced <- unlist(lapply(sys.frames(), function(frame) frame$ofile))
  started <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
  places <- c(dirname(c(rev(sourced), gsub("~+~", " ", started, fixed = TRUE))), ".", "for-r")
  places <- places[file.exists(file.path(places, "analysis.R"))]
  if (length(places) == 0) stop("Use setwd() to go to the folder of this script first.")
  normalizePath(places[1])
})

# All cells as text, less the apostrophe that keeps a spreadsheet from running one as a formula. NULL without the file.
read_text <- function(name) {
  path <- file.path(folder, name)
  if (!file.exists(path)) return(NULL)
  plain <- function(text) sub("^'('*[-=+@])", "\\1", text)
  table <- read.csv(path, colClasses = "character", check.names = FALSE, na.strings = character(), encoding = "UTF-8")
  table[] <- lapply(table, plain)
  setNames(table, plain(names(table)))
}

as_numbers <- function(table) {
  cells <- as.matrix(table)
  matrix(as.numeric(replace(cells, cells %in% c("", "NA"), NA)), nrow(table))
}

read_points <- function(name) {
  table <- read_text(name)
  if (is.null(table)) return(NULL)
  labels <- sub("[.]x$", "", names(table)[seq(2, ncol(table), by = 3)])
  points <- aperm(array(t(as_numbers(table[-1])), c(3, length(labels), nrow(table))), c(2, 1, 3))
  dimnames(points) <- list(labels, c("x", "y", "z"), table[[1]])
  points
}

specimens <- read_text("specimens.csv")
specimens[2:3] <- lapply(specimens[2:3], as.logical)
specimens[-(1:3)] <- lapply(specimens[-(1:3)], factor, exclude = "")
landmarks <- read_points("landmarks.csv")
pseudolandmarks <- read_points("pseudolandmarks.csv")
curves <- read_text("sliders.csv")
if (!is.null(curves)) curves <- as_numbers(curves)
surfaces <- read_text("surface-sliders.csv")
if (!is.null(surfaces)) surfaces <- as.numeric(surfaces[[1]])
distances <- read_text(file.path("..", "procrustes.csv"))
if (!is.null(distances)) distances <- as.dist(structure(as_numbers(distances[-1]), dimnames = list(distances[[1]], NULL)))

# Generalized Procrustes analysis without geomorph: unit centroid size, and no reflection.
superimpose <- function(points) {
  shapes <- lapply(seq_len(dim(points)[3]), function(i) {
    centred <- scale(points[, , i], scale = FALSE)
    centred / sqrt(sum(centred^2))
  })
  consensus <- shapes[[1]]
  for (step in 1:20) {
    shapes <- lapply(shapes, function(shape) {
      fit <- svd(crossprod(shape, consensus))
      shape %*% fit$u %*% diag(c(1, 1, det(fit$u %*% t(fit$v)))) %*% t(fit$v)
    })
    consensus <- Reduce("+", shapes) / length(shapes)
  }
  array(unlist(shapes), dim(points), dimnames(points))
}

use_landmarks <- !is.null(landmarks) && nrow(landmarks) >= 3
chosen <- if (use_landmarks) landmarks else pseudolandmarks
# A fragment would leave the others few points in common, and its own would be mostly estimates.
if (!is.null(chosen)) {
  broken <- colMeans(is.na(chosen[, 1, ])) > 0.25
  if (any(broken) && sum(!broken) >= 3) {
    message("Left out of the PCA, as over a quarter of their points are missing: ", toString(names(which(broken))))
    chosen <- chosen[, , !broken, drop = FALSE]
  }
}
shapes <- NULL
if (!is.null(chosen) && requireNamespace("geomorph", quietly = TRUE)) {
  if (anyNA(chosen)) chosen <- geomorph::estimate.missing(chosen, method = "TPS")
  shapes <- geomorph::gpagen(
    chosen, curves = if (use_landmarks) curves, surfaces = if (use_landmarks) surfaces, print.progress = FALSE
  )$coords
} else if (!is.null(chosen)) {
  complete <- apply(!is.na(chosen), 1, all)
  message("geomorph is not installed, so nothing slides. Using the ", sum(complete), " points that every specimen has.")
  if (sum(complete) >= 3) shapes <- superimpose(chosen[complete, , , drop = FALSE])
}

if (!is.null(shapes)) {
  pca <- prcomp(t(apply(shapes, 3, c)))
  print(summary(pca)$importance[, seq_len(min(5, ncol(pca$x)))])
  scores <- pca$x
  axis_name <- "PC"
} else if (!is.null(distances)) {
  message("There are too few points for a PCA, so the plot is an MDS of the distances.")
  scores <- cmdscale(distances, k = min(2, nrow(specimens) - 1))
  axis_name <- "MDS"
} else {
  stop("The collection has neither points nor all distances. Run it again with pseudolandmarks.")
}

# Coloured by the first column of labels.
groups <- if (ncol(specimens) > 3) addNA(specimens[[4]], ifany = TRUE) else factor(rep("specimen", nrow(specimens)))
if (!is.null(shapes)) groups <- groups[match(dimnames(chosen)[[3]], specimens[[1]])]
colours <- hcl.colors(max(2, nlevels(groups)), "Dark 3")
if (!interactive()) pdf(file.path(folder, "shape-space.pdf"))
plot(cbind(scores, 0)[, 1:2], asp = 1, pch = 19, col = colours[groups], xlab = paste0(axis_name, 1), ylab = paste0(axis_name, 2))
if (nlevels(groups) %in% 2:20) legend("topright", levels(groups), pch = 19, col = colours, bty = "n", cex = 0.8)
if (!interactive()) invisible(dev.off())
`;
