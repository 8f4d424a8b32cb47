# Any glibc image with Python 3.11 and its venv module will do.
ARG BASE_IMAGE=python:3.11-slim-bookworm

FROM ${BASE_IMAGE} AS build
# For a package mirror. Neither reaches the final image.
ARG PIP_INDEX_URL
ARG PIP_CERT
WORKDIR /source
COPY . .
# Numba keys its cache on the CPU. Code for a generic one is valid wherever the image runs.
RUN PIP_NO_CACHE_DIR=1 sh deploy/install.sh /opt/carousel \
    && NUMBA_CPU_NAME=generic /opt/carousel/bin/carousel compile

FROM ${BASE_IMAGE}
COPY --from=build /opt/carousel /opt/carousel
ENV PATH=/opt/carousel/bin:$PATH \
    NUMBA_CPU_NAME=generic \
    CAROUSEL_HOST=0.0.0.0 \
    CAROUSEL_PORT=8000
# Without this, glibc keeps each thread's freed arrays, and the largest requests pass 1 GiB.
ENV GLIBC_TUNABLES=glibc.malloc.mmap_threshold=2097152:glibc.malloc.trim_threshold=4194304
# A number, so that Kubernetes can verify runAsNonRoot.
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s CMD ["python", "-c", "import http.client, os, sys; c = http.client.HTTPConnection('127.0.0.1', int(os.environ['CAROUSEL_PORT'])); c.request('GET', '/readyz'); sys.exit(c.getresponse().status != 200)"]
ENTRYPOINT ["carousel"]
CMD ["serve"]
