"""Read and print quantities. Everything inside the package is SI."""
