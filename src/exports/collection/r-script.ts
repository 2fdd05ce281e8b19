/** Reads the files beside it. It holds none of the user's words, so none can run as code. */
export const R_SCRIPT = String.raw`# Loads a Conformatch collection into R, superimposes its points, and plots a PCA of their shape.
# Run it with Rscript or source(). With geomorph installed, semilandmarks slide and missing points are estimated.
#
# It leaves these, where the collection has them:
#   specimens                   a row for each: its labels, and whether it was mirrored or a template
#   landmarks, pseudolandmarks  arrays of points x 3 x specimens, as geomorph and Morpho take them, all on one side
#   curves, surfaces            the sliders of the landmarks, for gpagen()
#   distances                   the Procrustes distances of the whole surfaces, as a dist
#   tree                        their neighbour-joining tree, with the specimens' own names, if ape is installed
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

# Names with blanks or brackets are quoted in Newick, and ape would keep the quotes. So they stand aside while it reads.
tree <- NULL
if (file.exists(file.path(folder, "..", "tree.nwk")) && requireNamespace("ape", quietly = TRUE)) {
  tree <- local({
    text <- readLines(file.path(folder, "..", "tree.nwk"), encoding = "UTF-8")
    places <- gregexpr("(?<=[(,])('([^']|'')*'|[^(),:']+)(?=:)", text, perl = TRUE)
    tips <- regmatches(text, places)[[1]]
    regmatches(text, places) <- list(seq_along(tips))
    tree <- ape::read.tree(text = text)
    tree$tip.label <- gsub("''", "'", sub("^'(.*)'$", "\\1", tips))[as.integer(tree$tip.label)]
    tree
  })
}

# Moves a shape onto another, by the points that both have.
turned <- function(shape, target) {
  shared <- !is.na(shape[, 1] + target[, 1])
  own <- scale(shape[shared, ], scale = FALSE)
  other <- scale(target[shared, ], scale = FALSE)
  fit <- svd(crossprod(own, other))
  rotation <- fit$u %*% diag(c(1, 1, det(fit$u %*% t(fit$v)))) %*% t(fit$v)
  sweep(sweep(shape, 2, attr(own, "scaled:center")) %*% rotation, 2, attr(other, "scaled:center"), "+")
}

# geomorph estimates from the complete specimens, and needs two. The mean of what all have stands in for them.
with_estimates <- function(points) {
  count <- dim(points)[3]
  gaps <- colSums(is.na(points[, 1, ]))
  if (sum(gaps == 0) >= 2) return(geomorph::estimate.missing(points, method = "TPS"))
  consensus <- points[, , which.min(gaps)]
  for (step in 1:5) {
    consensus <- rowMeans(sapply(seq_len(count), function(i) turned(points[, , i], consensus), simplify = "array"), dims = 2, na.rm = TRUE)
  }
  padded <- array(c(points, consensus, consensus), dim(points) + c(0, 0, 2))
  replace(points, TRUE, geomorph::estimate.missing(padded, method = "TPS")[, , seq_len(count)])
}

# Generalized Procrustes analysis without geomorph: unit centroid size, and no reflection.
superimpose <- function(points) {
  shapes <- lapply(seq_len(dim(points)[3]), function(i) {
    centred <- scale(points[, , i], scale = FALSE)
    centred / sqrt(sum(centred^2))
  })
  consensus <- shapes[[1]]
  for (step in 1:20) {
    shapes <- lapply(shapes, turned, consensus)
    consensus <- Reduce("+", shapes) / length(shapes)
  }
  array(unlist(shapes), dim(points), dimnames(points))
}

use_landmarks <- !is.null(landmarks) && nrow(landmarks) >= 3
chosen <- if (use_landmarks) landmarks else pseudolandmarks
set_aside <- read_text("set-aside.csv")$name
if (!is.null(chosen) && length(set_aside) > 0) {
  message("Left out of the PCA, as checks.csv explains: ", toString(set_aside))
  chosen <- chosen[, , !dimnames(chosen)[[3]] %in% set_aside, drop = FALSE]
}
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
  # A point that no specimen has cannot be estimated, and the sliders are numbered without it.
  kept <- which(apply(!is.na(chosen), 1, any))
  chosen <- chosen[kept, , , drop = FALSE]
  sliding <- if (use_landmarks && !is.null(curves)) na.omit(matrix(match(curves, kept), ncol = 3))
  gliding <- if (use_landmarks) as.vector(na.omit(match(surfaces, kept)))
  if (anyNA(chosen)) chosen <- with_estimates(chosen)
  shapes <- geomorph::gpagen(
    chosen, curves = if (length(sliding)) sliding, surfaces = if (length(gliding)) gliding, print.progress = FALSE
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
