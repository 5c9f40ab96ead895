FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/fishtools \
    && /opt/fishtools/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim
COPY --from=build /opt/fishtools /opt/fishtools
ENV PATH=/opt/fishtools/bin:$PATH PYTHONDONTWRITEBYTECODE=1
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=15s \
    CMD ["python", "-c", "import urllib.request as web; web.build_opener(web.ProxyHandler({})).open('http://127.0.0.1:8000/healthz', timeout=4)"]
CMD ["fishtools", "--host", "0.0.0.0"]
