"""One design worked out over a range of its inputs."""
